package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.faults.Outages;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The batteries of a run, the strategies under which each of them runs, and their outages by battery name.
 *
 * @param schedules the net export of each of the run's intervals, by {@link Strategy#scheduleKey}; one that is missing is in the recording
 * @param usualEnds the names of the strategies whose end target is a peak charge's default, which follows the horizon
 */
public record Fleet(
        List<Battery> batteries,
        List<Strategy> strategies,
        Map<String, List<Episode>> outages,
        Map<String, double[]> schedules,
        Set<String> usualEnds) {
    private static final int MOST_PAIRS_PER_SHARD = 100;

    /** At eight bytes each, the steps of all of a shard's plans stay under half of Kafka's default message limit. */
    private static final int MOST_STEPS_PER_SHARD = 50_000;

    public Fleet {
        Require.that(!batteries.isEmpty(), "batteries", "must not be empty");
        Require.that(!strategies.isEmpty(), "strategies", "must not be empty");
        Workload.requireBatteries(batteries.size());
        Workload.requirePairs((long) batteries.size() * strategies.size());
    }

    public Fleet(List<Battery> batteries, List<Strategy> strategies, Map<String, List<Episode>> outages) {
        this(batteries, strategies, outages, Map.of(), Set.of());
    }

    /** The first strategy as the scenario would give it with this horizon, named after the horizon. */
    public Strategy firstStrategyAt(Horizon horizon, RunSettings settings) {
        Strategy first = strategies.get(0);
        SoftHorizon soft = usualEnds.contains(first.name())
                ? first.soft().withTargetOf(settings.usualEnd(horizon.longest()))
                : first.soft();
        return first.withHorizon(horizon.toString(), horizon, soft);
    }

    public boolean bids() {
        return strategies.stream().anyMatch(Strategy::bids);
    }

    /** Puts this fleet on a market: deals its pairs into shards, and adds its outages to the ticks. A real battery keeps its measured availability. */
    public Feed on(RunSettings settings, long seed, Supplier<Tick> market) {
        Outages calendar = new Outages(batteries, outages, settings.timeline(), seed);
        Set<String> measured =
                batteries.stream().filter(Battery::telemetry).map(Battery::name).collect(Collectors.toSet());
        return onRecordedOutages(settings, () -> {
            Tick tick = market.get();
            List<AvailabilityChanged.Change> changes = new ArrayList<>(calendar.changesAt(tick.interval()));
            tick.availability().stream()
                    .filter(change -> measured.contains(change.battery()))
                    .forEach(changes::add);
            return tick.withAvailability(changes);
        });
    }

    /** Likewise, where the ticks already have them. */
    public Feed onRecordedOutages(RunSettings settings, Supplier<Tick> market) {
        return new Feed(
                deal(settings), new ScheduleTicks(this, settings.timeline(), ActivationTicks.of(settings, market)));
    }

    /** Every battery under every strategy, by battery and then strategy. */
    public List<Pair> pairs() {
        return batteries.stream()
                .flatMap(battery -> strategies.stream().map(strategy -> new Pair(battery, strategy)))
                .toList();
    }

    public List<RunStarted> deal(RunSettings settings) {
        List<Pair> pairs = pairs();
        int steps = strategies.stream()
                .mapToInt(
                        strategy -> settings.timeline().steps(strategy.horizon().longest()))
                .reduce(1, Math::max);
        int auctions = settings.markets().auctions().size();
        long daySteps = settings.timeline().steps(Duration.ofHours(25));
        // At a run's start a pair may bid for two days, for its site too, and plan as well.
        long sent = auctions == 0
                ? steps
                : Math.max(
                        3 * Math.max(steps, 2 * daySteps),
                        2 * daySteps * (auctions + settings.retail().series().size()));
        int size = (int) Math.max(1, Math.min(MOST_PAIRS_PER_SHARD, MOST_STEPS_PER_SHARD / sent));
        int shards = (pairs.size() + size - 1) / size;
        return IntStream.range(0, shards)
                .mapToObj(shard -> new RunStarted(
                        settings,
                        shards,
                        pairs.size(),
                        shard * size,
                        pairs.subList(shard * size, Math.min(pairs.size(), (shard + 1) * size))))
                .toList();
    }
}
