package energy.lookahead.internal.study;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.PlanTiming;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.Tick;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run of one pair that halts as each interval opens, until it is answered. A proposal comes from a copy of the controller.
 * An answer becomes part of the input, so a recording replays it anywhere.
 */
public final class SteppedRun {
    private final Feed feed;
    private final Timeline timeline;
    private final Markets markets;
    private final LocalShard shard;
    private final Consumer<Tick> recorder;
    private Tick tick;
    private LocalShard.@Nullable Rehearsal proposal;

    /**
     * What is known as an interval opens.
     *
     * @param lastPrice NaN before the first
     * @param forecast from {@code start} on
     * @param delivery the start of the interval whose gate closes, which {@code proposedMw} and a commitment are for
     * @param site the meter of the interval that opens
     */
    public record Step(
            Instant start,
            double lastPrice,
            double[] forecast,
            double socMwh,
            double proposedMw,
            Instant delivery,
            Meter site) {}

    /** {@code recorder} hears each boundary, with its answer. */
    public SteppedRun(Feed feed, RunListener listener, Consumer<Tick> recorder, LongSupplier stopwatch) {
        this.feed = feed;
        this.recorder = recorder;
        timeline = feed.settings().timeline();
        markets = feed.settings().markets();
        shard = new LocalShard(feed.shards().get(0), new Solvers(), stopwatch, listener);
        listener.started(shard.run);
        listener.described(feed.provenance());
        tick = feed.ticks().get();
        halt();
    }

    /** Of a scenario with one battery and one strategy. Any forecasts that it takes from outside come only as answers. */
    public static Feed feedOf(Scenario scenario) {
        Fleet fleet = scenario.fleet();
        requireOne("batteries", fleet.batteries().size());
        requireOne("strategies", fleet.strategies().size());
        return scenario.withFleet(new Fleet(
                        fleet.batteries(),
                        List.of(fleet.strategies().get(0).asStepped()),
                        fleet.outages(),
                        fleet.schedules(),
                        fleet.usualEnds()))
                .feed(now -> List.of());
    }

    private static void requireOne(String key, int count) {
        if (count > 1) {
            throw new BadInputException("a run in steps has one battery under one strategy, and this scenario has "
                    + count + " " + key + "; keep one, or drop the others by setting " + key + ".NAME=null");
        }
    }

    private void halt() {
        proposal = null;
        tick.tell(
                shard.run,
                event -> {
                    if (event instanceof IntervalOpened) {
                        proposal = shard.rehearse(event);
                    } else {
                        shard.onMarket(event);
                    }
                },
                shard::onPrice);
        if (tick.last()) {
            recorder.accept(tick);
        }
    }

    public RunSettings settings() {
        return feed.settings();
    }

    public boolean isDone() {
        return proposal == null;
    }

    /** How many have been answered. */
    public int intervals() {
        return tick.interval();
    }

    public long profitMicros() {
        return shard.account(0).totalProfitMicros();
    }

    private LocalShard.Rehearsal open() {
        if (proposal == null) {
            throw new IllegalStateException("the run has ended");
        }
        return proposal;
    }

    public Step step() {
        ShardController controller = open().controller();
        PriceObserved observed = tick.observed();

        return new Step(
                tick.time(),
                observed == null ? Double.NaN : observed.price(),
                controller.forecast(),
                shard.account(0).levelMwh(),
                controller.proposedMwh(0) / timeline.intervalHours() + 0.0,
                timeline.startOf(tick.interval()
                        + PlanTiming.of(shard.run.pairs().get(0).strategy(), settings())
                                .leadSteps()),
                feed.settings()
                        .retail()
                        .meter(timeline.intervalHours(), tick.announced().readings()));
    }

    public void accept() {
        shard.perform(open());
        advance(tick);
    }

    /** Exports are positive. A {@link BadInputException} leaves the interval open. */
    public void commit(double mw) {
        Require.price("mw", mw);
        Require.that(
                markets.intraday() != null,
                "mw",
                "cannot change a day-ahead position, which is firm from its gate; answer with a forecast before the gate, or add markets.intraday");
        answer(Reply.commit(mw), List.of());
    }

    /** On these prices, from the open interval on. A {@link BadInputException} leaves it open. */
    public void plan(double[] prices) {
        answer(Reply.PLAN, List.of(new Forecast(tick.time(), tick.time(), prices, markets.last())));
    }

    private void answer(Reply reply, List<Forecast> forecasts) {
        IntervalOpened opened = (IntervalOpened) open().event();

        forecasts.forEach(shard::onMarket);
        shard.onMarket(new IntervalOpened(opened.start(), opened.gates(), opened.readings(), reply));
        advance(tick.withForecasts(Stream.concat(tick.forecasts().stream(), forecasts.stream())
                        .toList())
                .withReply(reply));
    }

    private void advance(Tick answered) {
        recorder.accept(answered);
        tick = feed.ticks().get();
        halt();
    }

    /** Ends the run before the open interval, if there is one. At least one must have been answered. */
    public void end() {
        if (proposal != null) {
            proposal = null;
            shard.onMarket(new RunEnded(tick.interval()));
            shard.onPrice(new RunEnded(tick.interval()));
            recorder.accept(tick.asLast());
        }
    }
}
