package energy.lookahead.internal.controller.planning;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.PlanTiming;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.SelfConsumptionRule;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.ThresholdRule;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.FeasibleMoves;
import energy.lookahead.internal.optimiser.window.Opening;
import energy.lookahead.internal.optimiser.window.SharedStep;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Decides what to plan on between gates, and solves the window. */
public final class Planner {
    /** A solved window, with the raw forecast behind it. Between gates, that forecast starts now. */
    public record Proposal(Window window, double[] forecast, Solution solution) {}

    private final Strategy strategy;
    private final Timeline timeline;
    private final PlanTiming timing;
    private final boolean cutAtDelivery;
    private final WindowBuilder windows;
    private final Expectations expectations;
    private final Solvers solvers;

    public Planner(Pair pair, RunSettings settings, Expectations expectations, Solvers solvers) {
        strategy = pair.strategy();
        windows = new WindowBuilder(pair, settings, expectations);
        this.expectations = expectations;
        this.solvers = solvers;
        timeline = settings.timeline();
        cutAtDelivery = settings.mayFollowTheMeter(strategy);
        timing = PlanTiming.of(strategy, settings);
    }

    public WindowBuilder windows() {
        return windows;
    }

    /** Plans from {@code now} on for a battery that is bound to nothing. Returns no plan if no forecast covers {@code now}. */
    public Optional<Proposal> proposeUnbound(int now, Setting setting, Measurement measured) {
        return propose(now, now, now, setting, measured, UnaryOperator.identity());
    }

    /**
     * Plans from {@code open} on, the first interval that a new plan can change. Returns no plan if no forecast reaches that far.
     *
     * @param expected the battery as it will be then
     * @param first what the old plan still does in that interval
     */
    public Optional<Proposal> propose(
            int now, int open, Setting setting, Measurement expected, PositionBook book, SharedStep first) {
        return propose(
                now,
                open,
                now + timing.missedSteps(),
                setting,
                expected,
                window -> windows.bound(book, open, window, expected).sharing(first));
    }

    /** The horizon counts from interval {@code first}. */
    private Optional<Proposal> propose(
            int now, int open, int first, Setting setting, Measurement expected, UnaryOperator<Window> binding) {
        int steps = strategy.policy() == Strategy.Policy.MPC
                ? timeline.steps(setting.horizon())
                : timeline.nextDay(first) - first;
        double[] forecast =
                expectations.market().forecastFrom(now, Math.min(Forecast.MAX_INTERVALS, steps) + first - now);
        double[] prices = forecast.length <= open - now
                ? new double[0]
                : expectations.prices(now, forecast, setting.correction(), strategy);
        double[] tradable =
                open == now ? prices : Arrays.copyOfRange(prices, Math.min(open - now, prices.length), prices.length);
        return windows.unbound(open, steps, tradable, expected).map(window -> solved(binding.apply(window), forecast));
    }

    public Proposal solved(Window window, double[] forecast) {
        return new Proposal(window, forecast, solve(window));
    }

    /**
     * The threshold rule knows nothing of a level that must be reached, so a solver steps in where that matters. The rule
     * knows nothing of a site either. Where nothing is traded ahead, its steps are cut to what the site allows as they come.
     */
    public Solution solve(Window window) {
        if (strategy.policy() == Strategy.Policy.THRESHOLD) {
            double[] byRule = window.byProduct(ThresholdRule.plan(
                    window.withPrices(window.byProduct(window.prices()), window.byProduct(window.sellPrices()))));
            if ((cutAtDelivery ? window.with(SiteOutlook.EMPTY, window.trading()) : window).admits(byRule)) {
                return new Solution(byRule, 0, Solution.RULE);
            }
        }
        return solvers.solve(window, strategy.solver());
    }

    /**
     * Whether this step would charge the site to a new monthly peak, at the load that is measured now. The threshold rule
     * knows nothing of a site, so a new plan would not help it.
     */
    public boolean raisesThePeak(double netExportMwh, Measurement measured) {
        Meter meter = measured.meter();
        if (!meter.site().hasPeakCharge() || strategy.policy() == Strategy.Policy.THRESHOLD) {
            return false;
        }
        double importMwh = meter.uncurtailedMwh(meter.allowedMwh(netExportMwh));
        double roundingMwh = 1e-9 * windows.rated().maxMwh();
        return importMwh > Math.max(measured.peakMwh(), meter.netLoadMwh()) + roundingMwh;
    }

    /**
     * Returns as much of a plan's step as a restricted site allows at its measured load and generation. Steps that were cut
     * earlier leave the level off the plan, so the step is cut to the measured level too.
     */
    public double allowedMwh(double netExportMwh, double levelMwh, Meter meter) {
        if (!meter.site().restrictsTheBattery()) {
            return netExportMwh;
        }
        BatteryModel storage = windows.rated();
        double noiseMwh = 1e-10 * storage.maxMwh();
        double moveMwh = storage.deliveredMoveMwh(levelMwh, meter.allowedMwh(netExportMwh));
        boolean whole = Math.abs(moveMwh - storage.storedMwh(netExportMwh)) <= noiseMwh;
        return whole ? netExportMwh : storage.netExportMwh(moveMwh, noiseMwh);
    }

    /** What an inverter does by itself: it stores any surplus and covers any deficit. With neither, it idles. */
    public double selfConsumptionMwh(int now, Measurement measured) {
        return SelfConsumptionRule.netExportMwh(windows.batteryAlone(now, new double[1], measured), measured.meter());
    }

    /**
     * The net position of interval {@code open} where no plan covers it. That is the day-ahead position if the battery can
     * deliver it and still keep its limits and its sold reserves. Otherwise it is the nearest position that does keep them.
     */
    public double nearestToDayAheadMwh(PositionBook book, int open, Opening opening) {
        return nearestSafeMwh(book, open, opening, book.at(DayAhead.KEY, open, 0));
    }

    /** The net position of interval {@code open} that is nearest to the wanted one, and keeps the battery's limits and its sold reserves. */
    public double nearestSafeMwh(PositionBook book, int open, Opening opening, double wantedMwh) {
        return new FeasibleMoves(windows.withSparePower(book, open, opening.expected()))
                .nearestSafeMwh(opening, wantedMwh);
    }
}
