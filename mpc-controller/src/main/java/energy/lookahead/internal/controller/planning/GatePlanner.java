package energy.lookahead.internal.controller.planning;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to bid at a gate. Energy and every reserve that is still open are planned together, and
 * only the markets that close take their part of that plan.
 */
public final class GatePlanner {
    /** A plan from the delivery day on, and that day's amounts in each market that had a forecast. */
    public record Bid(double[] netExportMwh, String solver, Duration horizon, Map<String, double[]> amounts) {}

    private final Battery battery;
    private final Strategy strategy;
    private final Timeline timeline;
    private final Markets markets;
    private final Planner planner;
    private final Expectations expectations;

    public GatePlanner(Pair pair, RunSettings settings, Planner planner, Expectations expectations) {
        battery = pair.battery();
        strategy = pair.strategy();
        timeline = settings.timeline();
        markets = settings.markets();
        this.planner = planner;
        this.expectations = expectations;
    }

    /**
     * The interval at which a gate's plan starts. A day-ahead auction trades from the delivery day on. An intraday market alone can
     * still trade from interval {@code open} on, so the plan also chooses the level at which the delivery day starts.
     */
    public int start(int open, int day) {
        boolean preparesTheDay = markets.dayAhead() == null
                && open < day
                && expectations.market().forecastFrom(open, day - open).length == day - open;
        return preparesTheDay ? open : day;
    }

    /**
     * Returns null if there is nothing to bid, for lack of forecasts.
     *
     * @param start as {@link #start} gives it; {@code expected} is the battery then
     * @param day the first interval of the delivery day
     * @param closing the keys of the markets whose gate it is
     * @param spread what stays free through the delivery day beside any reserve, since the level is not known exactly
     */
    public @Nullable Bid propose(
            int now,
            int start,
            int day,
            List<String> closing,
            Measurement expected,
            Headroom spread,
            PositionBook book) {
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
            return null;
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
            return null;
        }
        Window unbound = planner.windows().atGate(start, Arrays.copyOf(forecast, steps), expected);
        Trading trading = new Trading(
                ends,
                markets.firstFeePerMwh(),
                new Commitments(
                        book.overlay(DayAhead.KEY, start, new double[steps]),
                        dayAhead != null && hasClosed(dayAhead, day, now) ? bidEnd : 0,
                        held(book, start, offers.isEmpty() ? Headroom.NONE : spread, bidEnd)),
                offers);
        Solution solution = planner.solve(unbound.with(unbound.outlook(), trading));
        Map<String, double[]> amounts = new LinkedHashMap<>();
        if (closing.contains(DayAhead.KEY)) {
            amounts.put(DayAhead.KEY, Arrays.copyOfRange(solution.netExportMwh(), before, bidEnd));
        }
        selling.forEach(reserve -> amounts.put(
                markets.reserves().get(reserve).key(),
                Arrays.copyOfRange(solution.reserveMw(offers, reserve, bidEnd), before, bidEnd)));
        return new Bid(Arrays.copyOfRange(solution.netExportMwh(), before, steps), solution.solver(), horizon, amounts);
    }

    /** What the sold reserves keep free from {@code start} on, with {@code spread} added in the first {@code steps} intervals. */
    private List<Headroom> held(PositionBook book, int start, Headroom spread, int steps) {
        List<Headroom> sold = book.held(markets, start);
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
                            battery,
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
