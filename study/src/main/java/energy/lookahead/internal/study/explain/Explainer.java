package energy.lookahead.internal.study.explain;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.tracing.DecisionTrace;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.study.LocalShard;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one pair of a feed by itself, for only as long as the explanation of one interval needs. No pair's decisions depend on another's. */
public final class Explainer {
    private final RunSettings settings;
    private final Timeline timeline;
    private final Pair pair;
    private final int interval;
    private final KnownLedger known;
    private final SortedMap<Integer, IntervalSettled> rows = new TreeMap<>();
    private double openingMwh;
    private double availability = 1;
    private List<Reading> readings = List.of();
    private int settledIntervals;

    /** The last interval whose row the explanation needs. */
    private int lastNeeded;

    private Explainer(RunSettings settings, Pair pair, int interval, KnownLedger known) {
        this.settings = settings;
        this.pair = pair;
        this.interval = interval;
        this.known = known;
        timeline = settings.timeline();
        openingMwh = pair.battery().storage().initialMwh();
        lastNeeded = interval;
    }

    /** Explains the interval that holds {@code time}. Throws {@link BadInputException} if the run has no such interval, or differs from the known ledger. */
    public static Explanation explain(Feed feed, Pair pair, Instant time, KnownLedger known) {
        Explainer explainer =
                new Explainer(feed.settings(), pair, feed.settings().timeline().indexOf(time), known);
        explainer.requireWithin(Math.min(known.intervals(), explainer.timeline.intervals()));
        return explainer.run(feed.ticks());
    }

    private void requireWithin(int intervals) {
        if (interval < 0 || interval >= intervals) {
            throw BadInputException.forKey(
                    "--at",
                    "lies outside the run, which starts at " + timeline.shown(timeline.start())
                            + (intervals == Integer.MAX_VALUE
                                    ? ""
                                    : " and ends at " + timeline.shown(timeline.startOf(intervals))));
        }
    }

    private Explanation run(Supplier<Tick> ticks) {
        DecisionTrace trace = new DecisionTrace(pair.strategy(), settings, interval);
        LocalShard shard = new LocalShard(
                new RunStarted(settings, 1, 1, 0, List.of(pair)), new Solvers(), () -> 0, (run, event) -> hear(event));
        shard.watchedBy(trace);
        Decision decision = null;
        Tick tick;
        do {
            tick = ticks.get();
            noteConditions(tick);
            shard.take(tick);
            if (tick.interval() == trace.frozenAt() && !tick.last()) {
                decision = trace.decision();
                lastNeeded = lastNamedBy(decision.reading());
            }
        } while (!tick.last() && settledIntervals < known.intervals() && !hasFinalRows(tick));
        requireWithin(settledIntervals);
        rows.forEach((number, row) -> known.requirePrice(number, row.price()));
        return new Explanation(
                settings, pair, interval, requireNonNull(decision), openingMwh, availability, readings, rows);
    }

    private int lastNamedBy(@Nullable PlanReading reading) {
        return reading == null
                ? interval
                : reading.counterparts().stream()
                        .mapToInt(PlanReading.Counterpart::interval)
                        .reduce(reading.nextMove(interval).orElse(interval), Math::max);
    }

    /** Whether the rows that are needed are settled, and no correction can change them any more. */
    private boolean hasFinalRows(Tick tick) {
        return settledIntervals > lastNeeded
                && tick.time()
                        .isAfter(timeline.startOf(lastNeeded + 1)
                                .plus(settings.terms().restatementWindow()));
    }

    private void noteConditions(Tick tick) {
        readings = tick.interval() == interval ? tick.announced().readings() : readings;
        for (AvailabilityChanged.Change change : tick.availability()) {
            if (tick.interval() <= interval
                    && change.battery().equals(pair.battery().name())) {
                availability = change.availability();
            }
        }
    }

    private void hear(SettlementEvent event) {
        if (event instanceof IntervalSettled row) {
            take(settledIntervals++, row);
        } else if (event instanceof Restatement restatement) {
            rows.replace(timeline.indexOf(restatement.amended().start()), restatement.amended());
        }
    }

    private void take(int number, IntervalSettled row) {
        LedgerEntry entry = row.entries().get(0);
        if (number > lastNeeded) {
            return;
        }
        known.requireFlows(number, entry);
        if (number < interval) {
            openingMwh = entry.socMwh();
        } else {
            openingMwh += number == interval ? entry.measured().levelCorrectionMwh() : 0;
            rows.put(number, row);
        }
    }
}
