package energy.lookahead.internal.controller.trading;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides what to bid at a gate. Energy and every reserve that is still open are planned together, and
 * only the markets that close take their part of that plan.
 */
public final class GatePlanner {
    private static final List<String> GATE = List.of(Plan.GATE);

    private final Desk desk;
    private final Strategy strategy;
    private final Timeline timeline;
    private final Markets markets;
    private final Expectations expectations;

    public GatePlanner(Desk desk) {
        this.desk = desk;
        strategy = desk.pair.strategy();
        timeline = desk.timeline;
        markets = desk.shard.settings().markets();
        expectations = desk.shard.expectations();
    }

    /**
     * The interval at which a gate's plan starts. A day-ahead auction trades from the delivery day on. An intraday market
     * alone can still trade from interval {@code open} on, so the plan also chooses the level at which the delivery day starts.
     */
    private int start(int open, int day) {
        boolean preparesTheDay = markets.dayAhead() == null
                && open < day
                && expectations.market().forecastFrom(open, day - open).length == day - open;
        return preparesTheDay ? open : day;
    }

    /**
     * Places the positions of one delivery day, and tells the plan behind them. It places none in a market that has no forecast.
     *
     * @param day the first interval of the delivery day
     * @param closing the keys of the markets whose gate it is
     */
    public void bid(int now, int day, List<String> closing, Measurement measured) {
        long startNanos = desk.shard.stopwatch().getAsLong();
        int start = start(desk.firstOpen(now), day);
        Projection projection = new Projection(desk);
        Measurement expected = projection.expectedAtGate(now, start, measured);
        Planner planner = desk.planner;
        int daySteps = Math.min(timeline.intervals(), timeline.nextDay(day)) - day;
        Duration horizon = strategy.policy() == Strategy.Policy.MPC
                ? requireNonNullElse(strategy.horizon(), Strategy.AUCTION_HORIZON)
                : Duration.ofDays(1);
        int wanted = strategy.policy() == Strategy.Policy.MPC ? Math.max(daySteps, timeline.steps(horizon)) : daySteps;
        DayAhead dayAhead = markets.dayAhead();
        int before = day - start;
        double[] forecast = expectations.market(markets.first()).forecastFrom(start, before + wanted);
        int covered = forecast.length == 0
                ? 0
                : planner.windows().atGate(start, forecast, expected).steps();
        int[] ends = dayAhead == null ? Trading.EACH_INTERVAL : Trading.products(dayAhead, timeline, start, covered);
        int steps = dayAhead == null ? covered : ends.length == 0 ? 0 : ends[ends.length - 1];
        if (steps <= before) {
            return;
        }
        int bidEnd = Math.min(steps, before + daySteps);
        List<Offer> offers = strategy.policy() == Strategy.Policy.THRESHOLD
                ? List.of()
                : offers(now, day, daySteps, steps - before).stream()
                        .map(offer -> offer.later(before))
                        .toList();
        List<Integer> selling = offers.stream()
                .filter(offer -> offer.from() < bidEnd)
                .map(Offer::reserve)
                .distinct()
                .filter(reserve ->
                        closing.contains(markets.reserves().get(reserve).key()))
                .toList();
        if (selling.isEmpty() && !closing.contains(DayAhead.KEY)) {
            return;
        }
        Window unbound = planner.windows().atGate(start, Arrays.copyOf(forecast, steps), expected);
        Trading trading = new Trading(
                ends,
                markets.firstFeePerMwh(),
                new Commitments(
                        desk.book.overlay(DayAhead.KEY, start, new double[steps]),
                        dayAhead != null && hasClosed(dayAhead, day, now) ? bidEnd : 0,
                        held(
                                start,
                                offers.isEmpty() ? Headroom.NONE : projection.spreadLeft(now, day, measured),
                                bidEnd)),
                offers);
        Solution solution = planner.solve(planner.windows().traded(unbound, start, desk.book, trading));

        if (closing.contains(DayAhead.KEY)) {
            desk.place(DayAhead.KEY, day, Arrays.copyOfRange(solution.netExportMwh(), before, bidEnd));
        }
        selling.forEach(reserve -> desk.place(
                markets.reserves().get(reserve).key(),
                day,
                Arrays.copyOfRange(solution.reserveMw(offers, reserve, bidEnd), before, bidEnd)));
        // The plan in force knew nothing of these positions. It stands only as far as the bid relies on it.
        desk.follow(desk.plan().endingBy(start));
        desk.shard
                .plans()
                .accept(new Plan(
                        desk.number,
                        desk.pair.battery().name(),
                        strategy.name(),
                        GATE,
                        solution.solver(),
                        horizon,
                        Strategy.Correction.NONE,
                        true,
                        Arrays.copyOfRange(solution.netExportMwh(), before, steps),
                        desk.shard.stopwatch().getAsLong() - startNanos,
                        day - now,
                        null));
    }

    /** What the sold reserves keep free from {@code start} on, with {@code spread} added in the first {@code steps} intervals. */
    private List<Headroom> held(int start, Headroom spread, int steps) {
        List<Headroom> sold = desk.book.held(markets, start);
        if (spread.equals(Headroom.NONE)) {
            return sold;
        }
        return IntStream.range(0, Math.max(steps, sold.size()))
                .mapToObj(step ->
                        (step < sold.size() ? sold.get(step) : Headroom.NONE).plus(spread, step < steps ? 1 : 0))
                .toList();
    }

    private boolean hasClosed(Auction auction, int day, int now) {
        return auction.gateInterval(timeline, timeline.dayOf(day)) < now;
    }

    /**
     * The days after the delivery day only tell what level it should end at. Past their first block, steps in size change little
     * of that, and would make the search several times as long. A window that reaches the run's end keeps them all.
     */
    private List<Offer> offers(int now, int day, int daySteps, int steps) {
        int steppedUntil = day + steps == timeline.intervals() ? steps : daySteps;
        List<Offer> offers = new ArrayList<>();
        for (int number = 0; number < markets.reserves().size(); number++) {
            Reserve reserve = markets.reserves().get(number);
            int open = hasClosed(reserve, day, now) ? daySteps : 0;
            Offer.blocks(
                            number,
                            reserve,
                            desk.pair.battery(),
                            timeline,
                            day,
                            expectations.market(reserve.key()).forecastFrom(day, steps))
                    .stream()
                    .filter(offer -> offer.from() >= open)
                    .forEach(offer -> offers.add(offer.from() <= steppedUntil ? offer : offer.inAnySize()));
        }
        return offers;
    }
}
