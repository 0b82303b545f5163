package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.horizons.HorizonSource;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Horizon;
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
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Decides what to bid at a gate. Energy and every reserve that is still open are planned together, and
 * only the markets that close take their part of that plan.
 */
public final class GatePlanner {
    private static final List<String> GATE = List.of(Plan.GATE);

    private final Desk desk;
    private final HorizonSource horizons;
    private final Strategy strategy;
    private final Timeline timeline;
    private final Markets markets;
    private final Expectations expectations;

    public GatePlanner(Desk desk, HorizonSource horizons) {
        this.horizons = horizons;
        this.desk = desk;
        strategy = desk.pair.strategy();
        timeline = desk.timeline;
        markets = desk.shard.settings().markets();
        expectations = desk.shard.expectations();
    }

    /**
     * The interval at which a gate's plan starts. That is the first interval that any auction has yet to sell, which is the delivery day's
     * first unless the auctions keep different days. An intraday market alone can still trade from its first open interval on, so the plan
     * then also chooses the level at which the delivery day starts.
     */
    private int start(int now, int day) {
        int open = desk.firstPlanned(now);
        int earliest = markets.dayAhead() == null
                ? open
                : Math.max(
                        open,
                        markets.auctions().stream()
                                .mapToInt(auction -> firstUnsold(auction, now, day))
                                .min()
                                .orElseThrow());
        boolean preparesTheDay = earliest < day
                && expectations.market(markets.first()).forecastFrom(earliest, day - earliest).length == day - earliest;
        return preparesTheDay ? earliest : day;
    }

    /** The first interval whose gate in this auction has not been held. Gates that close together are held in the order of their days. */
    private int firstUnsold(Auction auction, int now, int day) {
        int first = BidCalendar.firstUnbid(auction, timeline, strategy.latency(), now);
        while (first < day && auction.gateInterval(timeline, first, strategy.latency()) == now) {
            first = auction.dayEnd(timeline, first);
        }
        return first;
    }

    /**
     * Places the positions of one delivery day, and tells the plan behind them. It places none in a market that has no forecast.
     *
     * @param day the first interval of the delivery day
     * @param closing the keys of the markets whose gate it is
     */
    public void bid(int now, int day, List<String> closing, Measurement measured) {
        long startNanos = desk.shard.stopwatch().getAsLong();
        int start = start(now, day);
        Projection projection = new Projection(desk);
        Measurement expected = projection.expectedAtGate(now, start, measured);
        Planner planner = desk.planner;
        ToIntFunction<String> endOf = key -> markets.auction(key).orElseThrow().dayEnd(timeline, day);
        int dayEnd = closing.stream().mapToInt(endOf).max().orElseThrow();
        boolean looksFurther = strategy.policy() == Strategy.Policy.MPC;
        Duration horizon = looksFurther ? horizons.atGates() : Duration.ofDays(1);
        // The plan also covers what other auctions have sold beyond this day.
        int wanted = Math.max(Math.max(dayEnd, desk.book.end()) - day, looksFurther ? timeline.steps(horizon) : 0);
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
        ToIntFunction<String> bidEnd = key -> Math.min(steps, endOf.applyAsInt(key) - start);
        List<Offer> offers =
                strategy.policy() == Strategy.Policy.THRESHOLD ? List.of() : offers(now, day, dayEnd, start, steps);
        List<Integer> selling = offers.stream()
                .filter(offer -> closing.contains(keyOf(offer.reserve()))
                        && offer.from() < bidEnd.applyAsInt(keyOf(offer.reserve())))
                .map(Offer::reserve)
                .distinct()
                .toList();
        if (selling.isEmpty() && !closing.contains(DayAhead.KEY)) {
            return;
        }
        Window unbound = planner.windows().atGate(start, Arrays.copyOf(forecast, steps), expected);
        int firmSteps = dayAhead == null ? 0 : Math.max(0, Math.min(steps, firstUnsold(dayAhead, now, day) - start));
        Trading trading = new Trading(
                ends,
                markets.firstFeePerMwh(),
                new Commitments(
                        projection.positionsAtGate(start, steps, firmSteps, expected),
                        firmSteps,
                        held(
                                start,
                                offers.isEmpty() ? Headroom.NONE : projection.spreadLeft(now, day, measured),
                                Math.min(steps, dayEnd - start))),
                offers);
        Planner.Proposal proposal =
                planner.solved(planner.windows().traded(unbound, start, desk.book, trading), forecast);
        Solution solution = proposal.solution();

        if (closing.contains(DayAhead.KEY)) {
            desk.place(
                    DayAhead.KEY,
                    day,
                    Arrays.copyOfRange(solution.netExportMwh(), before, bidEnd.applyAsInt(DayAhead.KEY)));
        }
        for (int reserve : selling) {
            int end = bidEnd.applyAsInt(keyOf(reserve));
            desk.place(keyOf(reserve), day, Arrays.copyOfRange(solution.reserveMw(offers, reserve, end), before, end));
        }
        // The plan in force knew nothing of these positions. It stands only as far as the bid relies on it.
        desk.follow(desk.plan().endingBy(start));
        desk.tell(
                now,
                new Plan(
                        desk.number,
                        desk.pair.battery().name(),
                        strategy.name(),
                        GATE,
                        solution.solver(),
                        solution.proven(),
                        horizon,
                        Strategy.Correction.NONE,
                        true,
                        Arrays.copyOfRange(solution.netExportMwh(), before, steps),
                        desk.shard.stopwatch().getAsLong() - startNanos,
                        day - now,
                        null,
                        strategy.latency(),
                        horizons.untrained().stream()
                                .filter(subject -> subject != Horizon.Untrained.STRIDE)
                                .toList()),
                start,
                proposal);
    }

    private String keyOf(int reserve) {
        return markets.reserves().get(reserve).key();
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

    /**
     * The days after the delivery day only tell what level it should end at. Past their first block, steps in size change little
     * of that, and would make the search several times as long. A window that reaches the run's end keeps them all.
     */
    private List<Offer> offers(int now, int day, int dayEnd, int start, int steps) {
        int steppedUntil = start + steps == timeline.intervals() ? steps : dayEnd - start;
        List<Offer> offers = new ArrayList<>();
        for (int number = 0; number < markets.reserves().size(); number++) {
            Reserve reserve = markets.reserves().get(number);
            int unsold = firstUnsold(reserve, now, day);
            int from = Math.max(start, Math.min(day, unsold));
            double[] prices = expectations.market(reserve.key()).forecastFrom(from, start + steps - from);
            Offer.blocks(number, reserve, desk.pair.battery(), timeline, from, prices).stream()
                    .filter(offer -> from + offer.from() >= unsold)
                    .map(offer -> offer.later(from - start))
                    .forEach(offer -> offers.add(offer.from() <= steppedUntil ? offer : offer.inAnySize()));
        }
        return offers;
    }
}
