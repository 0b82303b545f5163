package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.controller.bidding.Bidder;
import energy.lookahead.internal.controller.planning.GatePlanner;
import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Opening;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One pair's dealings with the markets: it bids at gates, freezes the net position, and knows what the pair is bound to. */
final class Desk {
    private static final List<String> GATE = List.of(Plan.GATE);

    final PositionBook book;

    /** How many intervals ahead the net position is frozen. */
    final int leadSteps;

    private final int number;
    private final Pair pair;
    private final Timeline timeline;
    private final Markets markets;
    private final Planner planner;
    private final GatePlanner gates;
    private final LongSupplier stopwatch;

    Desk(
            int number,
            Pair pair,
            RunSettings settings,
            Planner planner,
            GatePlanner gates,
            LongSupplier stopwatch,
            List<Position> positions) {
        this.number = number;
        this.pair = pair;
        this.planner = planner;
        this.gates = gates;
        this.stopwatch = stopwatch;
        timeline = settings.timeline();
        markets = settings.markets();
        leadSteps = markets.intradayLeadSteps(timeline);
        book = new PositionBook(timeline);
        positions.forEach(book::add);
    }

    boolean retrades() {
        return markets.intraday() != null;
    }

    /** The first interval whose net position can still change. Gates that have passed are held at the run's start. */
    int firstOpen(int now) {
        return now == 0 ? 0 : now + leadSteps;
    }

    /** Whether a net position has been placed for this interval. */
    boolean isFrozen(int interval) {
        return !Double.isNaN(book.at(Intraday.KEY, interval, Double.NaN));
    }

    /** What would be committed to if nothing changed: what is frozen, else the plan, else the day-ahead position. */
    double[] intended(int from, int steps, @Nullable PlanInForce plan) {
        double[] netExportMwh = book.overlay(DayAhead.KEY, from, new double[steps]);
        if (plan != null && from < plan.end()) {
            System.arraycopy(
                    plan.netExportMwh(), from - plan.start(), netExportMwh, 0, Math.min(steps, plan.end() - from));
        }
        return book.overlay(Intraday.KEY, from, netExportMwh);
    }

    /** Likewise for one interval, given the plan's step. NaN stands for none. */
    double intendedAt(int interval, double plannedMwh) {
        return book.at(
                Intraday.KEY,
                interval,
                Double.isNaN(plannedMwh) ? book.at(DayAhead.KEY, interval, Double.NaN) : plannedMwh);
    }

    /** The battery as interval {@code until} will find it. */
    Measurement expected(int now, int until, Measurement measured, @Nullable PlanInForce plan) {
        return until == now ? measured : after(intended(now, until - now, plan), now, measured);
    }

    /** The battery as the interval whose gate closes may find it. */
    Opening opening(int now, Measurement measured) {
        if (leadSteps == 0) {
            return Opening.certain(measured);
        }
        return new Opening(
                leadSteps,
                expected(now, now + leadSteps, measured, null),
                after(clearedAt(Double.POSITIVE_INFINITY, now), now, measured),
                after(clearedAt(Double.NEGATIVE_INFINITY, now), now, measured));
    }

    /** The frozen positions, if every open curve met this price. */
    private double[] clearedAt(double price, int now) {
        double[] netExportMwh = intended(now, leadSteps, null);
        for (int step = 0; step < leadSteps; step++) {
            BidCurve curve = book.curveAt(now + step);
            netExportMwh[step] = curve == null ? netExportMwh[step] : curve.clear(price);
        }
        return netExportMwh;
    }

    private Measurement after(double[] netExportMwh, int now, Measurement measured) {
        BatteryModel model = BatteryModel.of(pair.battery(), timeline.intervalHours(), measured.availability());
        int midnight = timeline.firstOf(timeline.dayOf(now + netExportMwh.length));
        double levelMwh = measured.levelMwh();
        double drawnMwh = midnight > now ? 0 : measured.drawnTodayMwh();
        for (int step = 0; step < netExportMwh.length; step++) {
            double moveMwh = model.deliveredMoveMwh(levelMwh, netExportMwh[step]);
            levelMwh = pair.battery().storage().snapped(levelMwh + moveMwh);
            drawnMwh -= now + step >= midnight && moveMwh < 0 ? moveMwh : 0;
        }
        return new Measurement(levelMwh, measured.availability(), drawnMwh);
    }

    /**
     * The battery as a gate's plan will find it at interval {@code until}. Past the end of the plan in force, it follows the
     * day-ahead position only as far as {@link #keepLimits} would let it, so a bid never counts on a level that is out of reach.
     */
    private Measurement expectedAtGate(int now, int until, Measurement measured, @Nullable PlanInForce plan) {
        int unplanned = retrades() ? Math.min(until, firstUnplanned(now, plan)) : until;
        Measurement expected = expected(now, unplanned, measured, plan);
        for (int interval = unplanned; interval < until; interval++) {
            double netExportMwh = planner.nearestToDayAheadMwh(book, interval, Opening.certain(expected));
            expected = after(new double[] {netExportMwh}, interval, expected);
        }
        return expected;
    }

    /**
     * The energy that must stay free each way for the outcomes of the curves that are open. Only a position that is placed after
     * they have cleared can make up for them, which under a long intraday gate is too late for the delivery day.
     */
    private Headroom spreadLeft(int now, int day, Measurement measured) {
        if (now + 2 * leadSteps < day) {
            return Headroom.NONE;
        }
        Opening opening = opening(now, measured);
        Storage storage = pair.battery().storage();
        double levelMwh = opening.expected().levelMwh();
        return new Headroom(
                0,
                0,
                (levelMwh - opening.emptiest().levelMwh()) * storage.dischargeEfficiency(),
                (opening.fullest().levelMwh() - levelMwh) / storage.chargeEfficiency());
    }

    private int firstUnplanned(int now, @Nullable PlanInForce plan) {
        return Math.max(firstOpen(now), plan == null ? 0 : plan.end());
    }

    /** The interval at which a gate's plan for that delivery day starts. */
    int gatePlanStart(int now, int day) {
        return gates.start(firstOpen(now), day);
    }

    /**
     * Places the positions of one delivery day, and returns the plan behind them, if there is one.
     *
     * @param plan the one in force
     */
    @Nullable
    Plan bid(
            int now,
            int day,
            List<String> closing,
            Measurement measured,
            @Nullable PlanInForce plan,
            Consumer<Position> placed) {
        long startNanos = stopwatch.getAsLong();
        int start = gatePlanStart(now, day);
        GatePlanner.Bid bid = gates.propose(
                now,
                start,
                day,
                closing,
                expectedAtGate(now, start, measured, plan),
                spreadLeft(now, day, measured),
                book);
        if (bid == null) {
            return null;
        }
        bid.amounts().forEach((market, amounts) -> place(market, day, amounts, placed));
        return new Plan(
                number,
                pair.battery().name(),
                pair.strategy().name(),
                GATE,
                bid.solver(),
                bid.horizon(),
                Strategy.Correction.NONE,
                true,
                bid.netExportMwh(),
                stopwatch.getAsLong() - startNanos,
                day - now,
                null);
    }

    /** Places what the plan says of the intervals whose intraday gate closes. With no lead, the action itself does. */
    void freeze(int now, @Nullable PlanInForce plan, Consumer<Position> placed) {
        int from = firstOpen(now);
        int to = plan == null || leadSteps == 0 ? 0 : Math.min(plan.end(), now + leadSteps + 1);
        if (plan != null && from < to) {
            place(Intraday.KEY, from, plan.rest(from, to - from), placed);
        }
    }

    /**
     * For the intervals whose intraday gate closes with no plan, trades away what the battery could not deliver of the day-ahead
     * position. Earlier re-trading may have spent the energy or the cycles that the position counted on.
     */
    void keepLimits(int now, @Nullable PlanInForce plan, Measurement measured, Consumer<Position> placed) {
        int end = Math.min(now + leadSteps + 1, book.end());
        for (int interval = firstUnplanned(now, plan); interval < end; interval++) {
            Opening opening =
                    now == 0 ? Opening.certain(expected(now, interval, measured, null)) : opening(now, measured);
            double netExportMwh = planner.nearestToDayAheadMwh(book, interval, opening);
            if (netExportMwh != book.at(DayAhead.KEY, interval, 0)) {
                place(Intraday.KEY, interval, new double[] {netExportMwh}, placed);
            }
        }
    }

    /** Places the curve of the interval whose intraday gate closes. */
    void offer(int now, Bidder.Bid bid, Consumer<Position> placed) {
        place(
                new Position(
                        number,
                        Intraday.KEY,
                        timeline.startOf(now + leadSteps),
                        new double[] {bid.expectedMwh()},
                        bid.curve()),
                placed);
    }

    void place(String market, int start, double[] amounts, Consumer<Position> placed) {
        place(new Position(number, market, timeline.startOf(start), amounts), placed);
    }

    private void place(Position position, Consumer<Position> placed) {
        book.add(position);
        placed.accept(position);
    }

    /** The net position of an interval, given the plan's; NaN for none. Only a curve needs the price. */
    double committedMwh(int now, double plannedMwh, double price) {
        BidCurve curve = book.curveAt(now);
        if (curve != null) {
            return curve.clear(price);
        }
        return leadSteps == 0 && !Double.isNaN(plannedMwh)
                ? plannedMwh
                : book.at(Intraday.KEY, now, book.at(DayAhead.KEY, now, Double.NaN));
    }

    /** The net export that the sold reserves are called on for. */
    double calledMwh(int now, List<Reading> readings) {
        double calledMw = 0;
        for (Reserve reserve : markets.reserves()) {
            if (reserve.activated()) {
                calledMw += book.at(reserve.key(), now, 0)
                        * reserve.calledShare(Reading.of(reserve.activationKey(), readings));
            }
        }
        return calledMw * timeline.intervalHours();
    }
}
