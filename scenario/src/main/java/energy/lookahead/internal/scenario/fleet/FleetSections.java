package energy.lookahead.internal.scenario.fleet;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.scenario.life.AgeingBlocks;
import energy.lookahead.internal.scenario.market.FaultSections;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Entries;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The {@code batteries} and {@code strategies} of a scenario, checked against each other. */
public final class FleetSections {
    private FleetSections() {}

    public static Fleet read(
            Section scenario,
            RunSettings run,
            List<Strategy> defaultStrategies,
            BatteryTraps traps,
            ScheduleFiles schedules,
            TelemetryBlocks telemetry,
            AgeingBlocks ageing) {
        Timeline timeline = run.timeline();
        List<Battery> batteries = new ArrayList<>();
        Map<String, List<Episode>> outages = new HashMap<>();
        Map<String, Value> names = new HashMap<>();
        for (Section section : batteries(scenario.get("batteries"))) {
            Section plain = BatteryForms.reconciled(section);
            Battery battery = BatterySection.read(plain, BatterySection.name(section, batteries.size() + 1), timeline);
            traps.check(plain, battery);
            requireNew(names, battery.name(), section);
            batteries.add(battery);
            ageing.add(section, battery.storage());
            if (battery.telemetry()) {
                telemetry.add(section, battery);
            }
            outages.put(battery.name(), FaultSections.outages(section, timeline));
        }
        return of(batteries, outages, scenario, run, defaultStrategies, schedules);
    }

    /** These batteries under the scenario's strategies. */
    public static Fleet of(
            List<Battery> batteries,
            Map<String, List<Episode>> outages,
            Section scenario,
            RunSettings run,
            List<Strategy> defaultStrategies,
            ScheduleFiles schedules) {
        Set<String> usualEnds = new HashSet<>();
        List<Strategy> strategies = scenario.has("strategies")
                ? strategies(scenario, batteries, run, schedules, usualEnds)
                : defaultStrategies;
        if (!scenario.has("strategies")
                && run.retail().hasPeakCharge()
                && strategies.equals(List.of(StrategySection.usual(run)))) {
            usualEnds.add(strategies.get(0).name());
        }
        return scenario.build(() -> new Fleet(batteries, strategies, outages, schedules.netExportMwh(), usualEnds));
    }

    /** A table is named before it is read. For all else that is assigned, its rows count as entries. */
    private static List<Section> batteries(Value list) {
        Map<Boolean, List<Assignment>> ofTables = list.pending().stream()
                .collect(Collectors.partitioningBy(
                        assignment -> assignment.path().matches("(\\d+\\.)?file")));
        List<Section> written = new Entries<>(list.key(), List.of(), Value::assigned)
                .assigned(list.asWritten().list(), List.of(), requireNonNull(ofTables.get(true))).stream()
                        .flatMap(entry -> expand(entry).stream())
                        .toList();
        List<String> names = list.pending().isEmpty()
                ? List.of()
                : IntStream.range(0, written.size())
                        .mapToObj(i -> BatterySection.name(written.get(i), i + 1))
                        .toList();
        return new Entries<>(list.key(), BatterySection.KEYS.names(), FleetSections::assigned)
                .assigned(written, names, requireNonNull(ofTables.get(false)));
    }

    private static Section assigned(Section battery, Assignment assignment) {
        if (assignment.head().equals("file")) {
            throw assignment.error("a table goes by the index of its entry, as in batteries.0.file");
        }
        if (!assignment.hasArrived()) {
            return battery.assigned(List.of(assignment)).allow(BatterySection.KEYS);
        }
        List<Section> others = expand(battery.self().assigned(assignment));
        if (others.size() != 1) {
            throw assignment.error("one battery cannot be replaced by a table; set batteries as a whole");
        }
        return others.get(0);
    }

    /** An entry is a battery, a preset's name, or a table of batteries. */
    private static List<Section> expand(Value entry) {
        if (entry.isText()) {
            return entry.text().contains(".")
                    ? FleetTable.rows(entry, Map.of())
                    : List.of(entry.sectionOr("preset").allow(BatterySection.KEYS));
        }
        Section section = entry.sectionOr("file").allow(BatterySection.KEYS);
        return section.has("file") ? FleetTable.rows(section.get("file"), section.values()) : List.of(section);
    }

    private static List<Strategy> strategies(
            Section scenario,
            List<Battery> batteries,
            RunSettings run,
            ScheduleFiles schedules,
            Set<String> usualEnds) {
        Value list = scenario.get("strategies");
        int count = list.asWritten().list().size();
        List<Value> entries = count == 0 && !list.pending().isEmpty()
                ? new Entries<>(list.key(), StrategySection.KEYS.names(), Value::assigned)
                        .assigned(List.of(list.asWritten()), List.of(StrategySection.usualName(1, 1)), list.pending())
                : list.list(
                        StrategySection.KEYS.names(),
                        (entry, number) -> StrategySection.name(entry.section(), number, count));
        List<Strategy> strategies = new ArrayList<>();
        Map<String, Value> names = new HashMap<>();
        for (Value entry : entries) {
            Section section = entry.block(StrategySection.KEYS);
            Strategy strategy = StrategySection.read(section, strategies.size() + 1, entries.size(), run);
            requireNew(names, strategy.name(), section);
            section.check(
                    () -> batteries.forEach(battery -> RunStarted.requireRunnable(new Pair(battery, strategy), run)));
            if (strategy.isSchedule()) {
                schedules.read(section, strategy, run);
            }
            if (StrategySection.hasUsualEnd(section, strategy, run)) {
                usualEnds.add(strategy.name());
            }
            strategies.add(strategy);
        }
        return strategies;
    }

    private static void requireNew(Map<String, Value> names, String name, Section section) {
        Value previous = names.put(name, section.self());
        if (previous != null) {
            throw section.self()
                    .error("the name '" + name + "' is already used"
                            + (previous.isAssigned() ? "" : " on line " + previous.line())
                            + "; give each its own name");
        }
    }
}
