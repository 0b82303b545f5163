package energy.lookahead.internal.controller.kafka;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.streaming.service.Activity;
import energy.lookahead.internal.streaming.service.ShardStore;
import energy.lookahead.internal.streaming.service.StoredShard;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A shard's controller, stored as a snapshot and a journal of the events since. Storing all its plans after every event
 * would write a hundred times what the events hold; since it is deterministic, replaying the journal is just as exact.
 */
final class StoredController implements StoredShard {
    private static final int JOURNAL_EVENTS = 128;

    /** A snapshot is taken early after this much solving, which bounds the time that a replay takes. */
    private static final long JOURNAL_NANOS = Duration.ofMillis(500).toNanos();

    private static final String RUN = "run";
    private static final String SNAPSHOT = "snapshot";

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
            journalNanos += System.nanoTime() - startNanos;
        } else if (event instanceof RunStarted run) {
            controller = new ShardController(run, solvers, System::nanoTime);
            store.put(RUN, value);
        } else {
            throw new BadInputException("market-events must open with the run's start");
        }
        long sequence = nextSequence++;
        if (sequence == 0 || sequence - snapshotSequence >= JOURNAL_EVENTS || journalNanos > JOURNAL_NANOS) {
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

    private ShardController current() {
        if (controller == null) {
            Snapshot snapshot = SNAPSHOTS.decode(requireNonNull(store.get(SNAPSHOT)));
            ShardController restored = new ShardController(
                    (RunStarted) storedEvent(RUN), solvers, System::nanoTime, snapshot.market(), snapshot.fleet());
            for (long sequence = snapshotSequence; sequence < nextSequence; sequence++) {
                restored.apply(storedEvent(journalEntry(sequence)), plans -> {}, actions -> {});
            }
            controller = restored;
        }
        return controller;
    }

    private MarketEvent storedEvent(String name) {
        return Topic.MARKET_EVENTS
                .format()
                .decode(requireNonNull(store.get(name), name))
                .event();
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
