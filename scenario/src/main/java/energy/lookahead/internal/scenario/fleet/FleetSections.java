package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.scenario.market.FaultSections;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code batteries} and {@code strategies} of a scenario, checked against each other. */
public final class FleetSections {
    private FleetSections() {}

    public static Fleet read(Section scenario, RunSettings run, List<Strategy> defaultStrategies) {
        Timeline timeline = run.timeline();
        List<Battery> batteries = new ArrayList<>();
        Map<String, List<Episode>> outages = new HashMap<>();
        Map<String, Value> names = new HashMap<>();
        for (Section section : scenario.get("batteries").list().stream()
                .flatMap(entry -> expand(entry).stream())
                .toList()) {
            Battery battery = BatterySection.read(
                    BatteryForms.reconciled(section), BatterySection.name(section, batteries.size() + 1), timeline);
            requireNew(names, battery.name(), section);
            batteries.add(battery);
            outages.put(battery.name(), FaultSections.outages(section, timeline));
        }
        return of(batteries, outages, scenario, run, defaultStrategies);
    }

    /** These batteries under the scenario's strategies. */
    public static Fleet of(
            List<Battery> batteries,
            Map<String, List<Episode>> outages,
            Section scenario,
            RunSettings run,
            List<Strategy> defaultStrategies) {
        List<Strategy> strategies =
                scenario.has("strategies") ? strategies(scenario, batteries, run) : defaultStrategies;
        return scenario.build(() -> new Fleet(batteries, strategies, outages));
    }

    /** An entry is a battery, a preset's name, or a table of batteries. */
    private static List<Section> expand(Value entry) {
        if (entry.isText()) {
            return entry.text().contains(".")
                    ? FleetTable.rows(entry, Map.of())
                    : List.of(new Section(
                            entry, Map.of("preset", new Value(entry.source(), entry.line(), "preset", entry.node()))));
        }
        Section section = entry.section().allow(BatterySection.KEYS);
        return section.has("file") ? FleetTable.rows(section.get("file"), section.values()) : List.of(section);
    }

    private static List<Strategy> strategies(Section scenario, List<Battery> batteries, RunSettings run) {

        List<Value> entries = scenario.list("strategies");
        List<Strategy> strategies = new ArrayList<>();
        Map<String, Value> names = new HashMap<>();
        for (Value entry : entries) {
            Section section = entry.section();
            Strategy strategy = StrategySection.read(
                    section, entries.size() == 1 ? "mpc" : "strategy-" + (strategies.size() + 1), run.markets());
            requireNew(names, strategy.name(), section);
            section.check(
                    () -> batteries.forEach(battery -> RunStarted.requireRunnable(new Pair(battery, strategy), run)));
            strategies.add(strategy);
        }
        return strategies;
    }

    private static void requireNew(Map<String, Value> names, String name, Section section) {
        Value previous = names.put(name, section.self());
        if (previous != null) {
            throw section.self()
                    .error("the name '" + name + "' is already used on line " + previous.line()
                            + "; give each its own name");
        }
    }
}
