package energy.lookahead.internal.controller.trading;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.bidding.Bidder;
import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.planning.GatePlanner;
import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.planning.Setting;
import energy.lookahead.internal.controller.planning.WindowBuilder;
import energy.lookahead.internal.controller.plant.Plant;
import energy.lookahead.internal.controller.triggers.Situation;
import energy.lookahead.internal.controller.triggers.TriggerWatch;
import energy.lookahead.internal.controller.tuning.Tournament;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one pair: decides when to plan, keeps the plan, and commits to one step of it as each interval opens. */
public final class Operator {
    /**
     * The stored form.
     *
     * @param plannedMwh the level at which the plan expects the battery to be
     * @param heldTriggers one bit for each trigger that has fired and waits for {@code min_gap} to pass
     * @param availability as last measured
     * @param positions those that are not yet delivered
     */
    public record State(
            @Nullable PlanInForce plan,
            double plannedMwh,
            int lastSolve,
            int heldTriggers,
            double availability,
            double drawnTodayMwh,
            Tournament.@Nullable State tournament,
            List<Position> positions,
            Bidder.@Nullable State bidder) {
        public static final State INITIAL = new State(null, 0, 0, 0, 1, 0, null, List.of(), null);
    }

    private static final List<String> FIRST = List.of(Plan.FIRST_FORECAST);
    private static final List<String> PEAK = List.of(Plan.PEAK);
    private static final List<String> BIDS = List.of(Plan.BIDS);

    private final int number;
    private final Battery battery;
    private final Strategy strategy;
    private final Timeline timeline;
    private final BatteryModel model;
    private final Expectations expectations;
    private final Planner planner;

    /** Null where quantities go to one market. */
    private final @Nullable Desk desk;

    private final @Nullable Bidder bidder;

    private final @Nullable Follower follower;
    private final @Nullable Tournament tournament;
    private final Supplier<Setting> setting;
    private final TriggerWatch triggers;
    private final LongSupplier stopwatch;

    private @Nullable PlanInForce plan;
    private double plannedMwh;

    private double availability;
    private double drawnTodayMwh;

    /** It is read only after the review that set it, and so needs no storing. */
    private double proposedMwh = Double.NaN;

    public Operator(
            int number,
            Pair pair,
            RunSettings settings,
            Expectations expectations,
            Solvers solvers,
            LongSupplier stopwatch,
            State state) {
        this.number = number;
        this.stopwatch = stopwatch;
        battery = pair.battery();
        strategy = pair.strategy();
        timeline = settings.timeline();
        WindowBuilder windows = new WindowBuilder(pair, settings, expectations);
        model = windows.rated();
        this.expectations = expectations;
        planner = new Planner(strategy, settings, windows, expectations, solvers);
        bidder = strategy.bids() ? new Bidder(strategy, settings, expectations, planner, state.bidder()) : null;
        desk = settings.markets().isOne() && !strategy.bids()
                ? null
                : new Desk(
                        number,
                        pair,
                        settings,
                        planner,
                        new GatePlanner(pair, settings, planner, expectations),
                        stopwatch,
                        state.positions());
        follower = strategy.isSchedule()
                ? new Follower(expectations.market(strategy.scheduleKey()), timeline, desk)
                : null;
        if (strategy.tunesItself()
                && (desk == null || desk.retrades())
                && settings.retail().isNone()) {
            tournament = new Tournament(pair, settings.tariff(), model, planner, state.tournament());
            setting = tournament::leader;
        } else {
            Setting fixed = new Setting(
                    strategy.candidateHorizons().get(0),
                    strategy.candidateCorrections().get(0));
            tournament = null;
            setting = () -> fixed;
        }
        triggers = new TriggerWatch(strategy, timeline, state.lastSolve(), state.heldTriggers());
        plan = state.plan();
        plannedMwh = state.plannedMwh();

        availability = state.availability();
        drawnTodayMwh = state.drawnTodayMwh();
    }

    public State state() {
        return new State(
                plan,
                plannedMwh,
                triggers.lastSolve(),
                triggers.held(),
                availability,
                drawnTodayMwh,
                tournament == null ? null : tournament.state(),
                desk == null ? List.of() : desk.book.positions(),
                bidder == null ? null : bidder.state());
    }

    public void observe(int interval, double price) {
        if (tournament != null) {
            tournament.observe(interval, price);
        }
        if (bidder != null) {
            bidder.observe(interval, price);
        }
    }

    public void startDay() {
        drawnTodayMwh = 0;
        if (tournament != null) {
            tournament.startDay(expectations.favouredCorrection());
        }
        if (bidder != null) {
            bidder.startDay();
        }
    }

    /** Bids for the delivery day that starts at interval {@code day}, in the markets that close. */
    public @Nullable Plan bid(int now, int day, List<String> closing, Plant plant, Consumer<Position> placed) {
        if (follower != null) {
            follower.bid(day, closing, placed);
            return null;
        }
        Desk dealer = requireNonNull(desk);
        Measurement measured = plant.measured(drawnTodayMwh);
        Plan made = dealer.bid(now, day, closing, measured, plan, placed);
        if (made != null && plan != null) {
            // The plan in force knew nothing of these positions. It stands only as far as the bid relies on it.
            plan = plan.endingBy(dealer.gatePlanStart(now, day));
        }
        return made;
    }

    /** Solves at most once, if there is a reason to, and returns what came of it. */
    public @Nullable Plan review(int now, Plant plant, Reply reply, Consumer<Position> placed) {
        boolean asked = strategy.stepped() && reply.plansNow();
        boolean trades = desk == null || desk.retrades();
        Measurement measured = plant.measured(drawnTodayMwh);
        Plan made = trades ? trade(now, measured, asked, placed) : null;
        if (strategy.stepped()) {
            int closing = desk == null ? now : now + desk.leadSteps;
            proposedMwh = desk == null ? plannedAt(now) : desk.intendedAt(closing, plannedAt(closing));
            if (Double.isNaN(proposedMwh)) {
                proposedMwh = planner.selfConsumptionMwh(now, measured);
            }
            if (trades && reply.commits() && closing < timeline.intervals()) {
                overrule(now, reply.mw() * timeline.intervalHours(), placed);
            }
        }
        return made;
    }

    /** 0 where the battery would idle for lack of a plan. */
    public double proposedMwh() {
        return Double.isNaN(proposedMwh) ? 0 : proposedMwh;
    }

    private double plannedAt(int interval) {
        return plan == null ? Double.NaN : plan.stepOf(interval);
    }

    /** The rest of the plan relied on its own step, so it is dropped, and the next interval plans afresh. */
    private void overrule(int now, double netExportMwh, Consumer<Position> placed) {
        if (bidder == null && isSameStep(netExportMwh, proposedMwh)) {
            return;
        }
        double[] steps = {netExportMwh};
        if (desk != null && (desk.leadSteps > 0 || bidder != null || desk.isFrozen(now))) {
            desk.place(Intraday.KEY, now + desk.leadSteps, steps, placed);
            steps = desk.intended(now, desk.leadSteps + 1, null);
        }
        plan = new PlanInForce(now, steps, new double[0]);
    }

    /** {@code asked} says that a program wants a plan now. */
    private @Nullable Plan trade(int now, Measurement measured, boolean asked, Consumer<Position> placed) {
        if (strategy.policy() == Strategy.Policy.SELF_CONSUMPTION) {
            plan = new PlanInForce(now, new double[] {planner.selfConsumptionMwh(now, measured)}, new double[0]);
            return null;
        } else if (follower != null) {
            plan = follower.plan(now);
            if (desk != null) {
                desk.freeze(now, plan, placed);
            }
            return null;
        }
        int open = desk == null ? now : desk.firstOpen(now);
        Plan made;
        // Gates that are held at the run's start close together, and take quantities.
        if (bidder != null && open == now + requireNonNull(desk).leadSteps) {
            made = offer(now, open, measured, asked, placed);
        } else {
            List<String> reasons = reasonsToPlan(now, open, measured, asked);
            made = reasons.isEmpty() ? null : replan(now, open, measured, reasons, asked);
            if (desk != null) {
                desk.freeze(now, plan, placed);
            }
        }
        if (desk != null) {
            desk.keepLimits(now, plan, measured, placed);
        }
        cutToTheSite(now, measured);
        if (tournament != null) {
            tournament.review(now, made != null);
        }
        return made;
    }

    /** The planned level stays that of the whole step, so that a cut counts as drift. */
    private void cutToTheSite(int now, Measurement measured) {
        if (plan != null && now < plan.end()) {
            double stepMwh = plan.stepOf(now);
            double allowedMwh = planner.allowedMwh(stepMwh, measured);
            if (allowedMwh != stepMwh) {
                plan = plan.withStep(now, allowedMwh);
                plannedMwh += model.storedMwh(stepMwh) - model.storedMwh(allowedMwh);
            }
        }
    }

    /** Any price may take the battery off its plan. So with no curve, there is no old plan to fall back on either. */
    private @Nullable Plan offer(int now, int open, Measurement measured, boolean asked, Consumer<Position> placed) {
        long startNanos = stopwatch.getAsLong();
        Desk dealer = requireNonNull(desk);
        double standingMwh = isDue(now, open, measured) || asked
                ? Double.NaN
                : requireNonNull(plan).stepOf(open);
        Bidder.Bid bid =
                requireNonNull(bidder).bid(now, setting.get(), dealer.opening(now, measured), dealer.book, standingMwh);
        if (bid == null) {
            plan = null;
            return null;
        }
        dealer.offer(now, bid, placed);
        Planner.Proposal proposal = bid.proposal();
        if (proposal != null) {
            adopt(now, open, proposal.solution().netExportMwh(), proposal, measured.levelMwh());
        }
        return told(
                now,
                BIDS,
                proposal == null ? "dp" : proposal.solution().solver(),
                proposal != null,
                startNanos,
                bid.curve());
    }

    /** Empty if the plan in force stands. */
    private List<String> reasonsToPlan(int now, int open, Measurement measured, boolean asked) {
        if (isDue(now, open, measured) || asked) {
            return plan == null ? FIRST : triggers.reasons(open >= plan.end(), asked);
        }
        return planner.raisesThePeak(plannedAt(now), measured) ? PEAK : List.of();
    }

    private boolean isDue(int now, int open, Measurement measured) {
        PlanInForce old = plan;
        double levelMwh = measured.levelMwh();
        boolean availabilityChanged = measured.availability() != availability;
        availability = measured.availability();
        if (old == null) {
            return true;
        }
        Situation situation = new Situation(
                now,
                timeline,
                expectations.market(),
                expectations.hasNews(),
                old,
                triggers.lastSolve(),
                new Situation.Meters(
                        levelMwh,
                        levelMwh / battery.storage().capacityMwh(),
                        levelMwh - plannedMwh,
                        availability,
                        availabilityChanged),
                measured.meter());
        return triggers.callsForASolve(situation) || open >= old.end();
    }

    /** {@code open} is the first interval whose position can still change. */
    private @Nullable Plan replan(int now, int open, Measurement measured, List<String> reasons, boolean asked) {
        long startNanos = stopwatch.getAsLong();
        PlanInForce old = plan;
        Planner.Proposal proposal = (desk == null
                        ? planner.proposeUnbound(now, setting.get(), measured)
                        : planner.propose(
                                now, open, setting.get(), desk.expected(now, open, measured, null), desk.book))
                .orElse(null);
        if (proposal == null) {
            return null;
        }
        double[] netExportMwh = proposal.solution().netExportMwh();
        boolean adopted = true;
        if (old != null && !asked && open < old.end() && isGoodEnough(old, open, proposal)) {
            netExportMwh = old.rest(open, old.end() - open);
            adopted = false;
        }
        adopt(now, open, netExportMwh, proposal, measured.levelMwh());
        return told(now, reasons, proposal.solution().solver(), adopted, startNanos, null);
    }

    /** {@code unfrozen} starts at interval {@code open}. */
    private void adopt(int now, int open, double[] unfrozen, Planner.Proposal proposal, double levelMwh) {
        double[] netExportMwh = unfrozen;
        if (desk != null && open > now) {
            netExportMwh = Arrays.copyOf(desk.intended(now, open - now, null), open - now + unfrozen.length);
            System.arraycopy(unfrozen, 0, netExportMwh, open - now, unfrozen.length);
        }
        plan = new PlanInForce(now, netExportMwh, proposal.forecast());
        plannedMwh = levelMwh;
        triggers.solved(now);
    }

    private Plan told(
            int now, List<String> reasons, String solver, boolean adopted, long startNanos, @Nullable BidCurve curve) {
        PlanInForce inForce = requireNonNull(plan);
        return new Plan(
                number,
                battery.name(),
                strategy.name(),
                reasons,
                solver,
                setting.get().horizon(),
                setting.get().correction(),
                adopted,
                inForce.start() == now ? inForce.netExportMwh() : inForce.rest(now, inForce.end() - now),
                stopwatch.getAsLong() - startNanos,
                0,
                curve);
    }

    private boolean isGoodEnough(PlanInForce old, int open, Planner.Proposal proposal) {
        if (strategy.minGain() == 0) {
            return false;
        }
        Window window = proposal.window();
        double[] rest = desk == null ? old.rest(open, window.steps()) : desk.intended(open, window.steps(), old);
        return window.objective(proposal.solution().netExportMwh()) - window.objective(rest) < strategy.minGain()
                && window.admits(rest);
    }

    /**
     * Commits to the plan's step for {@code now}, has the plant deliver it, and meters the outcome.
     *
     * @param price clears a curve; NaN will do for a strategy that offers none
     */
    public Action act(int now, Plant plant, List<Reading> readings, double price) {
        double stepMwh = plannedAt(now);
        double committedMwh = stepMwh;
        double calledMwh = 0;
        if (desk != null) {
            committedMwh = desk.committedMwh(now, committedMwh, price);
            calledMwh = desk.calledMwh(now, readings);
            desk.book.delivered(now);
        }
        if (bidder != null && plan != null && !isSameStep(committedMwh, stepMwh)) {
            plan = plan.endingBy(now + 1);
        }
        boolean covered = !Double.isNaN(committedMwh);
        committedMwh = covered ? committedMwh : planner.selfConsumptionMwh(now, plant.measured(drawnTodayMwh));
        double deliveredMwh = plant.deliver(committedMwh + calledMwh);
        plannedMwh = battery.storage().snapped(plannedMwh + model.storedMwh(committedMwh));
        if (deliveredMwh > 0) {
            drawnTodayMwh -= model.storedMwh(deliveredMwh);
        }
        return Action.ofNetExports(
                battery.name(), strategy.name(), committedMwh, deliveredMwh, plant.levelMwh(), covered);
    }

    /** Whether two net exports differ by rounding alone. */
    private boolean isSameStep(double oneMwh, double otherMwh) {
        return Math.abs(oneMwh - otherMwh) <= 1e-12 * battery.storage().capacityMwh();
    }
}
