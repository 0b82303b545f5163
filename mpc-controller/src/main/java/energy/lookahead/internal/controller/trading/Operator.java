package energy.lookahead.internal.controller.trading;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.planning.GatePlanner;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.planning.Schedule;
import energy.lookahead.internal.controller.planning.Setting;
import energy.lookahead.internal.controller.plant.Plant;
import energy.lookahead.internal.controller.triggers.Situation;
import energy.lookahead.internal.controller.triggers.Trigger;
import energy.lookahead.internal.controller.triggers.TriggerKind;
import energy.lookahead.internal.controller.tuning.Tournament;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.model.Problem;
import energy.lookahead.internal.optimiser.model.WindowFactory;
import java.util.ArrayList;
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
            @Nullable Schedule plan,
            double plannedMwh,
            int lastSolve,
            int heldTriggers,
            double availability,
            double drawnTodayMwh,
            Tournament.@Nullable State tournament,
            List<Position> positions) {
        public static final State INITIAL = new State(null, 0, 0, 0, 1, 0, null, List.of());
    }

    private static final List<String> FIRST = List.of(Plan.FIRST_FORECAST);

    private final int number;
    private final Battery battery;
    private final Strategy strategy;
    private final BatteryModel model;
    private final Expectations expectations;
    private final Planner planner;

    /** Null in a run with one market. */
    private final @Nullable Desk desk;

    private final @Nullable Tournament tournament;
    private final Supplier<Setting> setting;
    private final Trigger[] triggers;
    private final int minGapSteps;
    private final LongSupplier stopwatch;

    private @Nullable Schedule plan;
    private double plannedMwh;
    private int lastSolve;
    private int heldTriggers;
    private double availability;
    private double drawnTodayMwh;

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
        Timeline timeline = settings.timeline();
        WindowFactory windows = new WindowFactory(battery, settings.tariff(), timeline);
        model = windows.rated();
        this.expectations = expectations;
        planner = new Planner(strategy, settings, windows, expectations, solvers);
        desk = settings.markets().isOne()
                ? null
                : new Desk(
                        number,
                        pair,
                        settings,
                        new GatePlanner(pair, settings, planner, expectations, solvers),
                        stopwatch,
                        state.positions());
        if (strategy.tunesItself() && (desk == null || desk.retrades())) {
            tournament = new Tournament(pair, settings.tariff(), model, planner, state.tournament());
            setting = tournament::leader;
        } else {
            Setting fixed = new Setting(
                    strategy.candidateHorizons().get(0),
                    strategy.candidateCorrections().get(0));
            tournament = null;
            setting = () -> fixed;
        }
        triggers = strategy.triggers().stream()
                .map(trigger -> TriggerKind.create(trigger, timeline))
                .toArray(Trigger[]::new);
        minGapSteps = timeline.firstFrom(timeline.start().plus(strategy.minGap()));
        plan = state.plan();
        plannedMwh = state.plannedMwh();
        lastSolve = state.lastSolve();
        heldTriggers = state.heldTriggers();
        availability = state.availability();
        drawnTodayMwh = state.drawnTodayMwh();
    }

    public State state() {
        return new State(
                plan,
                plannedMwh,
                lastSolve,
                heldTriggers,
                availability,
                drawnTodayMwh,
                tournament == null ? null : tournament.state(),
                desk == null ? List.of() : desk.book.positions());
    }

    public void observe(int interval, double price) {
        if (tournament != null) {
            tournament.observe(interval, price);
        }
    }

    public void startDay() {
        drawnTodayMwh = 0;
        if (tournament != null) {
            tournament.startDay(expectations.favouredCorrection());
        }
    }

    /** Bids for the delivery day that starts at interval {@code day}, in the markets that close. */
    public @Nullable Plan bid(int now, int day, List<String> closing, Plant plant, Consumer<Position> placed) {
        Desk bidder = requireNonNull(desk);
        Measurement measured = new Measurement(plant.levelMwh(), plant.availability(), drawnTodayMwh);
        Plan made = bidder.bid(now, day, closing, bidder.expected(now, day, measured, plan), placed);
        if (made != null && plan != null) {
            // It knew nothing of these positions. Up to that day it stands, since the bid relies on where it leads.
            plan = plan.endingBy(day);
        }
        return made;
    }

    /** Solves at most once, if there is a reason to, and returns what came of it. */
    public @Nullable Plan review(int now, double levelMwh, double measuredAvailability, Consumer<Position> placed) {
        if (desk != null && !desk.retrades()) {
            return null;
        }
        int open = desk == null ? now : desk.firstOpen(now);
        Plan made = isDue(now, open, levelMwh, measuredAvailability) ? replan(now, open, levelMwh, plan) : null;
        if (tournament != null) {
            tournament.review(now, made != null);
        }
        if (desk != null) {
            desk.freeze(now, plan, placed);
        }
        return made;
    }

    private boolean isDue(int now, int open, double levelMwh, double measuredAvailability) {
        Schedule old = plan;
        boolean availabilityChanged = measuredAvailability != availability;
        availability = measuredAvailability;
        if (old == null) {
            return true;
        }
        Situation situation =
                new Situation(now, expectations.market(), old, levelMwh - plannedMwh, availabilityChanged);
        for (int i = 0; i < triggers.length; i++) {
            heldTriggers |= triggers[i].fires(situation) ? 1 << i : 0;
        }
        return open >= old.end() || (heldTriggers != 0 && now - lastSolve >= minGapSteps);
    }

    /** {@code open} is the first interval whose position can still change. */
    private @Nullable Plan replan(int now, int open, double levelMwh, @Nullable Schedule old) {
        long startNanos = stopwatch.getAsLong();
        Measurement measured = new Measurement(levelMwh, availability, drawnTodayMwh);
        Planner.Proposal proposal = desk == null
                ? planner.propose(now, setting.get(), measured)
                : planner.propose(now, open, setting.get(), desk.expected(now, open, measured, null), desk.book);
        if (proposal == null) {
            return null;
        }
        double[] netExportMwh = proposal.solution().netExportMwh();
        boolean adopted = true;
        if (old != null && open < old.end() && isGoodEnough(old, open, proposal)) {
            netExportMwh = old.rest(open, old.end() - open);
            adopted = false;
        }
        if (desk != null && open > now) {
            double[] unfrozen = netExportMwh;
            netExportMwh = Arrays.copyOf(desk.intended(now, open - now, null), open - now + unfrozen.length);
            System.arraycopy(unfrozen, 0, netExportMwh, open - now, unfrozen.length);
        }
        List<String> reasons = old == null ? FIRST : reasons(open >= old.end());
        plan = new Schedule(now, netExportMwh, proposal.forecast());
        plannedMwh = levelMwh;
        lastSolve = now;
        heldTriggers = 0;
        return new Plan(
                number,
                battery.name(),
                strategy.name(),
                reasons,
                proposal.solution().solver(),
                proposal.setting().horizon(),
                proposal.setting().correction(),
                adopted,
                netExportMwh,
                stopwatch.getAsLong() - startNanos,
                0);
    }

    private boolean isGoodEnough(Schedule old, int open, Planner.Proposal proposal) {
        if (strategy.minGain() == 0) {
            return false;
        }
        Problem window = proposal.window();
        double[] rest = desk == null ? old.rest(open, window.steps()) : desk.intended(open, window.steps(), old);
        return window.objective(proposal.solution().netExportMwh()) - window.objective(rest) < strategy.minGain()
                && window.admits(rest);
    }

    private List<String> reasons(boolean ranOut) {
        List<String> reasons = new ArrayList<>(2);
        for (int i = 0; i < triggers.length; i++) {
            if ((heldTriggers & 1 << i) != 0) {
                reasons.add(strategy.triggers().get(i).name());
            }
        }
        if (ranOut) {
            reasons.add(Plan.PLAN_RAN_OUT);
        }
        return reasons;
    }

    /** Commits to the plan's step for {@code now}, has the plant deliver it, and meters the outcome. */
    public Action act(int now, Plant plant, List<Reading> readings) {
        double committedMwh = plan != null && now < plan.end() ? plan.netExportMwh()[now - plan.start()] : Double.NaN;
        double calledMwh = 0;
        if (desk != null) {
            committedMwh = desk.committedMwh(now, committedMwh);
            calledMwh = desk.calledMwh(now, readings);
            desk.book.delivered(now);
        }
        boolean covered = !Double.isNaN(committedMwh);
        committedMwh = covered ? committedMwh : 0;
        double deliveredMwh = plant.deliver(committedMwh + calledMwh);
        plannedMwh = battery.storage().snapped(plannedMwh + model.storedMwh(committedMwh));
        if (deliveredMwh > 0) {
            drawnTodayMwh -= model.storedMwh(deliveredMwh);
        }
        return new Action(
                battery.name(),
                strategy.name(),
                positivePart(-committedMwh),
                positivePart(committedMwh),
                positivePart(-deliveredMwh),
                positivePart(deliveredMwh),
                plant.levelMwh(),
                covered);
    }

    private static double positivePart(double value) {
        return value > 0 ? value : 0;
    }
}
