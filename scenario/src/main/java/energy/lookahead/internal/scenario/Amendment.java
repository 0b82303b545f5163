package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.scenario.fleet.FleetSections;
import energy.lookahead.internal.scenario.fleet.ScheduleFiles;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Works out what {@code amend} makes of a running run's strategies. Its keys are read as those of {@code --set} are. */
public final class Amendment {
    /** At eight bytes each, the steps of a shard's plans must fit into one of Kafka's records. */
    private static final long MOST_STEPS_IN_A_RECORD = 100_000;

    private static final String KEY = "strategies";

    private Amendment() {}

    /**
     * Returns the strategies that the changes make different. Throws {@link BadInputException} if the run could not go on with them.
     *
     * @param shards with their strategies as they now stand
     */
    public static List<Strategy> of(List<RunStarted> shards, List<Assignment> changes) {
        RunSettings settings = shards.get(0).settings();
        List<Pair> pairs =
                shards.stream().flatMap(shard -> shard.pairs().stream()).toList();
        List<Strategy> old = pairs.stream()
                .map(Pair::strategy)
                .distinct()
                .filter(strategy -> strategy.policy().plans())
                .toList();
        Require.that(!old.isEmpty(), "the run", "has no strategy that plans, so there is nothing to amend");
        Fleet fleet = new Fleet(List.of(pairs.get(0).battery()), old, Map.of());
        String text =
                new Settings().put(KEY, new ScheduleFiles().resolved(fleet)).toString();
        Section scenario = ScenarioText.of(Path.of("the run's strategies"), text, false)
                .top()
                .assigned(changes.stream().map(Amendment::ofStrategies).toList())
                .allow(ScenarioFile.KEYS);
        List<Strategy> amended = FleetSections.of(
                        fleet.batteries(), Map.of(), scenario, settings, List.of(), new ScheduleFiles())
                .strategies();
        scenario.self().source().requireCurrency(settings.currency());
        Require.that(
                names(amended).equals(names(old)),
                "an amendment",
                "cannot add, remove or rename a strategy; start another run for that");
        List<Strategy> changed =
                amended.stream().filter(strategy -> !old.contains(strategy)).toList();
        shards.forEach(shard -> requireRoom(shard.amendedBy(changed)));
        return changed;
    }

    private static List<String> names(List<Strategy> strategies) {
        return strategies.stream().map(Strategy::name).toList();
    }

    /** The key {@code strategies} may be left out. */
    private static Assignment ofStrategies(Assignment change) {
        if (change.head().equals(KEY)) {
            return change;
        } else if (ScenarioFile.KEYS.has(change.head())) {
            throw change.error(
                    "only the keys of strategies can be amended, such as strategies.horizon=12h; start another run to change "
                            + change.head());
        }
        return new Assignment(change.option(), KEY + "." + change.path(), change.node());
    }

    private static void requireRoom(RunStarted shard) {
        Timeline timeline = shard.settings().timeline();
        Workload.require(
                shard.pairs(), shard.totalPairs(), timeline, Math.min(timeline.intervals(), Forecast.MAX_INTERVALS));
        long steps = shard.pairs().stream()
                .mapToLong(pair -> Math.min(
                        Forecast.MAX_INTERVALS,
                        timeline.steps(pair.strategy().horizon().longest())))
                .sum();
        Require.that(
                steps <= MOST_STEPS_IN_A_RECORD,
                "horizon",
                "makes the plans of a shard too long for one record; choose a shorter one, or start another run, whose shards are then smaller");
    }
}
