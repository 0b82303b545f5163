package energy.lookahead.internal.controller.trading;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.PlanTiming;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What one pair is bound to and what it intends: its positions, and its plan in force. One market is the case of an intraday
 * gate of 0 and no auctions, in which the plan's step is itself the position.
 */
public final class Desk {
    /**
     * The stored form.
     *
     * @param plannedMwh the level at which the plan expects the battery to be
     * @param positions those that are not yet delivered
     */
    public record State(PlanInForce plan, double plannedMwh, List<Position> positions) {
        public static final State INITIAL = new State(PlanInForce.NONE, 0, List.of());
    }

    public final int number;
    public final Pair pair;
    public final ShardContext shard;
    public final Timeline timeline;
    public final Planner planner;
    public final PositionBook book;

    public final PlanTiming timing;

    /** How many intervals ahead the net position is frozen. */
    public final int leadSteps;

    private final Markets markets;
    private final BatteryModel model;
    private PlanInForce plan;
    private double plannedMwh;

    /** {@code number} is the pair's number in its run. */
    public Desk(int number, Pair pair, ShardContext shard, State state) {
        this.number = number;
        this.pair = pair;
        this.shard = shard;
        timeline = shard.settings().timeline();
        markets = shard.settings().markets();
        timing = PlanTiming.of(pair.strategy(), shard.settings());
        leadSteps = timing.leadSteps();
        planner = new Planner(pair, shard.settings(), shard.expectations(), shard.solvers());
        model = planner.windows().rated();
        book = new PositionBook(timeline);
        state.positions().forEach(book::add);
        plan = state.plan();
        plannedMwh = state.plannedMwh();
    }

    public State state() {
        return new State(plan, plannedMwh, book.positions());
    }

    /** Whether an intraday market lets the net position change after the auctions. */
    public boolean retrades() {
        return markets.intraday() != null;
    }

    /** How many intervals the day-ahead auction's delivery day has, from interval {@code start} on. */
    public int dayAheadSteps(int start) {
        return requireNonNull(markets.dayAhead()).dayEnd(timeline, start) - start;
    }

    /** The first interval whose net position can still change. Gates that have passed are held at the run's start. */
    public int firstOpen(int now) {
        return now == 0 ? 0 : now + leadSteps;
    }

    /** The first interval that a plan can change if it is started now. At the run's start, only a plan with no latency can still trade the intervals whose gates have passed. */
    public int firstPlanned(int now) {
        return pair.strategy().latency().isZero() ? firstOpen(now) : now + timing.missedSteps();
    }

    /** The first interval that is still open, and that the plan in force does not cover. */
    int firstUnplanned(int now) {
        return Math.max(firstOpen(now), plan.end());
    }

    public PlanInForce plan() {
        return plan;
    }

    /** Puts a plan in force, and leaves the planned level as it is. */
    public void follow(PlanInForce next) {
        plan = next;
        shard.witness().planEnds(next.end());
    }

    /**
     * Puts a solved plan in force. A plan that takes time is in force at once too, since it starts with the steps that run until it
     * takes effect. The planned level starts again from the measured one.
     *
     * @param standingMwh the steps from {@code now} on that the plan cannot change
     * @param openSteps the steps from {@link #firstPlanned} on
     */
    public void adopt(int now, double[] standingMwh, double[] openSteps, double[] forecast, double levelMwh) {
        double[] netExportMwh = openSteps;
        if (standingMwh.length > 0) {
            netExportMwh = Arrays.copyOf(standingMwh, standingMwh.length + openSteps.length);
            System.arraycopy(openSteps, 0, netExportMwh, standingMwh.length, openSteps.length);
        }
        plan = new PlanInForce(now, netExportMwh, forecast);
        plannedMwh = levelMwh;
    }

    /** How far a measured level lies above the planned one. */
    public double driftMwh(double levelMwh) {
        return levelMwh - plannedMwh;
    }

    /** The net positions as they stand: what is frozen, else the day-ahead position. */
    public double[] positions(int from, int steps) {
        return book.overlay(Intraday.KEY, from, book.overlay(DayAhead.KEY, from, new double[steps]));
    }

    /** What would be committed to if nothing changed: what is frozen, else the plan, else the day-ahead position. */
    public double[] intended(int from, int steps) {
        double[] netExportMwh = book.overlay(DayAhead.KEY, from, new double[steps]);
        if (from < plan.end()) {
            System.arraycopy(
                    plan.netExportMwh(), from - plan.start(), netExportMwh, 0, Math.min(steps, plan.end() - from));
        }
        return book.overlay(Intraday.KEY, from, netExportMwh);
    }

    /** The same for one interval. It is empty if neither a plan nor a position covers the interval. */
    public OptionalDouble intendedAt(int interval) {
        return firstOf(
                book.find(Intraday.KEY, interval), firstOf(plan.stepOf(interval), book.find(DayAhead.KEY, interval)));
    }

    private static OptionalDouble firstOf(OptionalDouble first, OptionalDouble second) {
        return first.isPresent() ? first : second;
    }

    /** What the battery does where nothing covers an interval: what its inverter would, if it may and its site has a surplus or a deficit. */
    public OptionalDouble unplannedMwh(int now, Measurement measured) {
        return measured.meter().netLoadMwh() == 0 || !shard.settings().mayFollowTheMeter(pair.strategy())
                ? OptionalDouble.empty()
                : OptionalDouble.of(planner.selfConsumptionMwh(now, measured));
    }

    /** Places what the plan says of the intervals whose intraday gate closes. With a gate of 0, the action itself says that. */
    public void freeze(int now) {
        int from = firstOpen(now);
        int to = leadSteps == 0 ? 0 : Math.min(plan.end(), now + leadSteps + 1);
        if (from < to) {
            place(Intraday.KEY, from, Arrays.copyOfRange(plan.netExportMwh(), from - plan.start(), to - plan.start()));
        }
    }

    /**
     * Cuts the step that opens to what the site and its reserves allow, unless its position is placed already.
     */
    public void cutToTheSite(int now, Measurement measured) {
        if (!measured.meter().site().restrictsTheBattery() || leadSteps > 0 || book.curveAt(now) != null) {
            return;
        }
        Meter meter = measured.meter().keeping(markets.required(book.reserveMw(markets, now)));
        changeStep(
                now, planner.allowedMwh(plan.stepOf(now).orElse(0), measured.levelMwh(), meter), Decision.Change.SITE);
    }

    /** Changes one step of the plan in force. The planned level stays that of the old step, so the change counts against the drift at once. */
    void changeStep(int interval, double netExportMwh, Decision.Change why) {
        double stepMwh = plan.stepOf(interval).orElse(0);
        if (netExportMwh != stepMwh) {
            plan = plan.withStep(interval, netExportMwh);
            plannedMwh += model.storedMwh(stepMwh) - model.storedMwh(netExportMwh);
            shard.witness().changed(interval, why);
        }
    }

    /** Publishes a solve, whose window starts at interval {@code start}. */
    public void tell(int now, Plan made, int start, Planner.Proposal proposal) {
        shard.plans().accept(made);
        shard.witness().solved(this, now, made, start, proposal);
    }

    public void place(String market, int start, double... amounts) {
        place(new Position(number, market, timeline.startOf(start), amounts));
    }

    public void place(Position position) {
        book.add(position);
        shard.positions().accept(position);
    }

    /** The net position of the interval that is open, if anything covers it. A curve with no price yields what was expected of it. */
    public OptionalDouble committedMwh(int now, OptionalDouble price) {
        BidCurve curve = book.curveAt(now);
        if (curve != null) {
            return price.isPresent()
                    ? OptionalDouble.of(curve.clear(price.getAsDouble()))
                    : book.find(Intraday.KEY, now);
        }
        return leadSteps == 0 && now < plan.end()
                ? plan.stepOf(now)
                : firstOf(book.find(Intraday.KEY, now), book.find(DayAhead.KEY, now));
    }

    /** The net export that the sold reserves are called on for. */
    public double calledMwh(int now, List<Reading> readings) {
        double calledMw = 0;
        for (Reserve reserve : markets.reserves()) {
            if (reserve.activated()) {
                calledMw += book.at(reserve.key(), now, 0)
                        * reserve.calledShare(Reading.of(reserve.activationKey(), readings));
            }
        }
        return calledMw * timeline.intervalHours();
    }

    /** Closes an interval for which the pair has committed to this net export. */
    public void close(int now, double committedMwh) {
        book.delivered(now);
        plannedMwh = pair.battery().storage().snapped(plannedMwh + model.storedMwh(committedMwh));
    }

    /** Whether two net exports differ by rounding alone. */
    public boolean isSameStep(OptionalDouble oneMwh, OptionalDouble otherMwh) {
        return oneMwh.isPresent()
                && otherMwh.isPresent()
                && Math.abs(oneMwh.getAsDouble() - otherMwh.getAsDouble())
                        <= 1e-12 * pair.battery().storage().capacityMwh();
    }
}
