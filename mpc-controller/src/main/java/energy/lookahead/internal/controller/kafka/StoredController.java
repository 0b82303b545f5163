package energy.lookahead.internal.controller.kafka;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.Routes;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.streaming.service.Activity;
import energy.lookahead.internal.streaming.service.ShardStore;
import energy.lookahead.internal.streaming.service.StoredShard;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A shard's controller, stored as a snapshot and a journal of the events since. Storing all its plans after every event
 * would write a hundred times what the events hold; since it is deterministic, replaying the journal is just as exact.
 */
final class StoredController implements StoredShard {
    private static final int JOURNAL_EVENTS = 128;

    /** A snapshot is taken early after this much solving, which bounds the time that a replay takes. */
    private static final long JOURNAL_NANOS = Duration.ofMillis(500).toNanos();

    /** Likewise after this many bytes, which a restore holds in memory. */
    private static final int JOURNAL_BYTES = 1 << 20;

    /** A shard is slow if its plans together or one alone have more steps than these, or once an event has taken this long. */
    private static final int MANY_STEPS = 50_000;

    private static final int LONG_WINDOW = 2_000;
    private static final long SLOW_EVENT_NANOS = Duration.ofMillis(500).toNanos();

    private static final String RUN = "run";
    private static final String SNAPSHOT = "snapshot";

    /** Names the {@link Routes} of the shard. A shard that an earlier release began lacks the entry. */
    private static final String ROUTES = "routes";

    /** The second release marked each of its shards that has a cycle limit with this entry. */
    private static final String LIMITS_ON_DP = "limits-on-dp";

    private static final Format<Head> HEADS = new Format<>(
            "controller-head",
            new Codec<>(
                    (head, out) -> out.int64(head.nextSequence)
                            .int64(head.snapshotSequence)
                            .int64(head.plansSent)
                            .int64(head.actionsSent),
                    in -> new Head(in.int64(), in.int64(), in.int64(), in.int64())));
    private static final Format<Snapshot> SNAPSHOTS = new Format<>(
            "controller-snapshot",
            new Codec<>(
                    (snapshot, out) -> out.value(snapshot.market, SnapshotCodecs.MARKET)
                            .value(snapshot.fleet, SnapshotCodecs.FLEET),
                    in -> new Snapshot(SnapshotCodecs.MARKET.read(in), SnapshotCodecs.FLEET.read(in))));

    /** {@code snapshotSequence} is the first event that the snapshot does not include. */
    record Head(long nextSequence, long snapshotSequence, long plansSent, long actionsSent) {}

    record Snapshot(Expectations.State market, ShardController.FleetState fleet) {}

    private final ShardStore store;
    private final Solvers solvers;
    private final Activity activity;
    private @Nullable ShardController controller;
    private long nextSequence;
    private long snapshotSequence;
    private long plansSent;
    private long actionsSent;
    private long journalNanos;
    private long journalBytes;
    private @Nullable Boolean slow;

    /** The run's start, the snapshot and the journal, between reading them and restoring the controller. */
    private @Nullable List<byte[]> stored;

    private Routes routes = Routes.RELEASE_3;
    private int version = 1;

    StoredController(ShardStore store, byte @Nullable [] storedHead, Solvers solvers, Activity activity) {
        this.store = store;
        this.solvers = solvers;
        this.activity = activity;
        if (storedHead != null) {
            Head head = HEADS.decode(storedHead);
            nextSequence = head.nextSequence();
            snapshotSequence = head.snapshotSequence();
            plansSent = head.plansSent();
            actionsSent = head.actionsSent();
        }
    }

    @Override
    public long expectedSequence(Topic<?> input) {
        return nextSequence;
    }

    @Override
    public void handle(Topic<?> input, Object event, byte[] value, Outbox outbox) {
        version = input.format().versionOf(value);
        if (event instanceof RunFailed failure) {
            // Without restoring the controller, which may be the very thing that cannot be done.
            fail(failure, outbox);
            return;
        } else if (nextSequence > 0) {
            long startNanos = System.nanoTime();
            current()
                    .apply(
                            (MarketEvent) event,
                            plans -> send(plans, outbox),
                            actions -> outbox.send(Topic.ACTIONS, actionsSent++, actions));
            long nanos = System.nanoTime() - startNanos;
            journalNanos += nanos;
            journalBytes += value.length;
            if (nanos > SLOW_EVENT_NANOS) {
                slow = true;
            }
        } else if (event instanceof RunStarted run) {
            controller = new ShardController(run, solvers, System::nanoTime);
            store.put(RUN, value);
            store.put(ROUTES, Routes.RELEASE_3.name().getBytes(StandardCharsets.UTF_8));
        } else {
            throw new BadInputException("market-events must open with the run's start");
        }
        long sequence = nextSequence++;
        if (sequence == 0
                || sequence - snapshotSequence >= JOURNAL_EVENTS
                || journalNanos > JOURNAL_NANOS
                || journalBytes > JOURNAL_BYTES) {
            snapshot();
        } else {
            store.put(journalEntry(sequence), value);
        }
    }

    private void snapshot() {
        store.put(
                SNAPSHOT,
                SNAPSHOTS.encode(
                        version, new Snapshot(current().marketState(), current().fleetState())));
        snapshotSequence = nextSequence;
        journalNanos = 0;
        journalBytes = 0;
    }

    @Override
    public long heldBytes() {
        return controller == null ? 0 : controller.heldBytes();
    }

    @Override
    public void prepareToRest() {
        if (controller != null && snapshotSequence < nextSequence) {
            snapshot();
        }
    }

    private void send(PlanEvent event, Outbox outbox) {
        if (event instanceof IntervalPlans made) {
            activity.solves().add(made.plans().size());
            made.plans().forEach(plan -> activity.solveNanos().add(plan.solveNanos()));
        }
        outbox.send(Topic.PLANS, plansSent++, event);
    }

    @Override
    public boolean isSlow() {
        if (slow == null && nextSequence > 0) {
            RunStarted run = (RunStarted) event(requireNonNull(store.get(RUN)));
            Timeline timeline = run.settings().timeline();
            IntSummaryStatistics steps = run.pairs().stream()
                    .flatMap(pair -> pair.strategy().horizonsPlanned().stream())
                    .mapToInt(horizon -> Math.min(timeline.intervals(), timeline.steps(horizon)))
                    .summaryStatistics();
            slow = steps.getSum() > MANY_STEPS
                    || steps.getMax() > LONG_WINDOW
                    || !run.settings().markets().reserves().isEmpty()
                    || run.settings().retail().hasPeakCharge()
                    || run.pairs().stream().anyMatch(pair -> pair.strategy().solver() == Strategy.SolverChoice.MILP)
                    || (hasCycleLimit(run) && storedRoutes() == Routes.RELEASE_1);
        }
        return Boolean.TRUE.equals(slow);
    }

    /** Without a cycle limit, the routes of the first two releases are the same. */
    private Routes storedRoutes() {
        byte[] named = store.get(ROUTES);
        return named != null
                ? Routes.valueOf(new String(named, StandardCharsets.UTF_8))
                : store.get(LIMITS_ON_DP) != null ? Routes.RELEASE_2 : Routes.RELEASE_1;
    }

    private static boolean hasCycleLimit(RunStarted run) {
        return run.pairs().stream().anyMatch(pair -> pair.battery().usage().maxCyclesPerDay() != null);
    }

    @Override
    public void prefetch() {
        if (controller == null && stored == null) {
            routes = storedRoutes();
            stored = Stream.concat(
                            Stream.of(RUN, SNAPSHOT),
                            LongStream.range(snapshotSequence, nextSequence).mapToObj(this::journalEntry))
                    .map(name -> requireNonNull(store.get(name), name))
                    .toList();
        }
    }

    private ShardController current() {
        if (controller == null) {
            prefetch();
            List<byte[]> parts = requireNonNull(stored);
            Snapshot snapshot = SNAPSHOTS.decode(parts.get(1));
            ShardController restored = new ShardController(
                    (RunStarted) event(parts.get(0)),
                    solvers.by(routes),
                    System::nanoTime,
                    snapshot.market(),
                    snapshot.fleet());
            parts.stream().skip(2).forEach(entry -> restored.apply(event(entry), plans -> {}, actions -> {}));
            controller = restored;
            stored = null;
        }
        return controller;
    }

    private static MarketEvent event(byte[] record) {
        return Topic.MARKET_EVENTS.format().decode(record).event();
    }

    /** Each snapshot starts the journal over, so entries are overwritten and need no deleting. */
    private String journalEntry(long sequence) {
        return "journal/" + (sequence - snapshotSequence);
    }

    @Override
    public void fail(RunFailed failure, Outbox outbox) {
        outbox.send(Topic.PLANS, plansSent++, failure);
        outbox.send(Topic.ACTIONS, actionsSent++, failure);
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public byte[] head() {
        return HEADS.encode(version, new Head(nextSequence, snapshotSequence, plansSent, actionsSent));
    }
}
