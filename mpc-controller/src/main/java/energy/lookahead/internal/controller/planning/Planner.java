package energy.lookahead.internal.controller.planning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.SelfConsumptionRule;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.ThresholdRule;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.FeasibleMoves;
import energy.lookahead.internal.optimiser.window.Opening;
import energy.lookahead.internal.optimiser.window.Outlook;
import energy.lookahead.internal.optimiser.window.Problem;
import energy.lookahead.internal.optimiser.window.SiteWindow;
import energy.lookahead.internal.optimiser.window.Trade;
import energy.lookahead.internal.optimiser.window.TradingWindow;
import energy.lookahead.internal.optimiser.window.Window;
import energy.lookahead.internal.optimiser.window.WindowFactory;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what to plan on between gates: turns a strategy and the market into a window, and solves it. */
public final class Planner {
    /** A solved window, with the raw forecast behind it, which starts now, and the setting that was in force. */
    public record Proposal(Problem window, double[] forecast, Solvers.Solution solution, Setting setting) {}

    /** With nothing on it, such a site is no more than a battery on the market. */
    private static final Retail BARE_SITE = new Retail(false, false, Site.OPEN);

    private final Strategy strategy;
    private final Timeline timeline;
    private final Markets markets;
    private final WindowFactory windows;
    private final Expectations expectations;
    private final Solvers solvers;
    private final @Nullable SiteOutlooks outlooks;

    public Planner(
            Strategy strategy,
            RunSettings settings,
            WindowFactory windows,
            Expectations expectations,
            Solvers solvers) {
        this.strategy = strategy;
        timeline = settings.timeline();
        markets = settings.markets();
        this.windows = windows;
        this.expectations = expectations;
        this.solvers = solvers;
        outlooks = settings.retail().isNone()
                ? null
                : new SiteOutlooks(settings.retail(), settings.tariff(), expectations);
    }

    /** For a battery that is bound to nothing. Returns null if no forecast covers {@code now}. */
    public @Nullable Proposal propose(int now, Setting setting, Measurement measured) {
        return propose(now, now, setting, measured, null);
    }

    /**
     * For the intervals from {@code open} on, the first that can still be traded. Returns null if no forecast reaches that.
     *
     * @param expected the battery as it will be then
     */
    public @Nullable Proposal propose(
            int now, int open, Setting setting, Measurement expected, @Nullable PositionBook book) {
        int first = book == null ? now : now + markets.intradayLeadSteps(timeline);
        int steps = strategy.policy() == Strategy.Policy.MPC
                ? timeline.steps(setting.horizon())
                : timeline.nextDay(first) - first;
        double[] forecast =
                expectations.market().forecastFrom(now, Math.min(Forecast.MAX_INTERVALS, steps) + first - now);
        if (outlooks != null) {
            return forSite(outlooks, now, steps, forecast, setting, expected);
        } else if (forecast.length <= open - now) {
            return null;
        }
        double[] prices = expectations.prices(now, forecast, setting.correction(), strategy);
        double[] tradable = open == now ? prices : Arrays.copyOfRange(prices, open - now, prices.length);
        return book == null
                ? solved(window(open, tradable, expected), forecast, setting)
                : solved(against(book, open, tradable, expected), forecast, setting);
    }

    private @Nullable Proposal forSite(
            SiteOutlooks from, int now, int steps, double[] forecast, Setting setting, Measurement measured) {
        double[] prices =
                forecast.length == 0 ? forecast : expectations.prices(now, forecast, setting.correction(), strategy);
        Outlook outlook = from.from(now, steps, prices, measured.meter());
        if (outlook == null) {
            return null;
        }
        Site site = requireNonNullElse(from.retail().site(), Site.OPEN);
        if (from.retail().equals(BARE_SITE) && outlook.isVacant()) {
            return solved(window(now, prices, measured), forecast, setting);
        }
        SiteWindow problem =
                SiteWindow.of(window(now, outlook.buy(), measured), site, timeline, now, outlook, measured.peakMwh());
        double[] byRule = strategy.policy() == Strategy.Policy.THRESHOLD ? ThresholdRule.plan(problem) : null;
        return new Proposal(
                problem,
                forecast,
                byRule != null && problem.window().admits(byRule)
                        ? new Solvers.Solution(byRule, "rule")
                        : solvers.solve(problem, strategy.solver()),
                setting);
    }

    /**
     * Whether this step would charge the site to a new monthly peak, at the load that is measured now. The threshold rule knows
     * nothing of a site, so a new plan would not help it.
     */
    public boolean raisesThePeak(double netExportMwh, Measurement measured) {
        Meter meter = measured.meter();
        if (meter == null || !meter.site().hasPeakCharge() || strategy.policy() == Strategy.Policy.THRESHOLD) {
            return false;
        }
        double importMwh = meter.uncurtailedMwh(meter.allowedMwh(netExportMwh));
        double roundingMwh = 1e-9 * windows.rated().maxMwh();
        return importMwh > Math.max(measured.peakMwh(), meter.netLoadMwh()) + roundingMwh;
    }

    /**
     * As much of a plan's step as a restricted site allows at its measured load and generation. Steps that were cut earlier leave
     * the level off the plan, so the step is cut to the measured level too.
     */
    public double allowedMwh(double netExportMwh, Measurement measured) {
        Meter meter = measured.meter();
        if (meter == null || !meter.site().restrictsTheBattery()) {
            return netExportMwh;
        }
        BatteryModel storage = windows.rated();
        double noiseMwh = 1e-10 * storage.maxMwh();
        double moveMwh = storage.deliveredMoveMwh(measured.levelMwh(), meter.allowedMwh(netExportMwh));
        boolean whole = Math.abs(moveMwh - storage.storedMwh(netExportMwh)) <= noiseMwh;
        return whole ? netExportMwh : storage.netExportMwh(moveMwh, noiseMwh);
    }

    /** What the battery does with no plan: on a site what its inverter would, and otherwise nothing. */
    public double unplannedMwh(int now, Measurement measured) {
        Meter meter = measured.meter();
        return meter == null ? 0 : SelfConsumptionRule.netExportMwh(windows.at(now, new double[1], measured), meter);
    }

    /**
     * The net position of interval {@code open} where no plan covers it. That is the day-ahead position if the battery can deliver
     * it and still keep its limits and its sold reserves. Otherwise it is the nearest position that does keep them.
     */
    public double nearestToDayAheadMwh(PositionBook book, int open, Opening opening) {
        TradingWindow problem = against(book, open, new double[1], opening.expected());
        return new FeasibleMoves(problem)
                .nearestSafeMwh(opening, problem.bound().positionMwh()[0]);
    }

    /** The intraday window from {@code open} on, with all that the battery is bound to. */
    public TradingWindow against(PositionBook book, int open, double[] prices, Measurement expected) {
        List<Headroom> held = book.held(markets, open);
        return new TradingWindow(
                window(open, prices, expected),
                timeline.intervalHours(),
                TradingWindow.intervals(prices.length),
                requireNonNull(markets.intraday()).feePerMwh(),
                new Commitments(
                        book.overlay(DayAhead.KEY, open, new double[prices.length]),
                        0,
                        held,
                        windows.cycles(open, open + held.size(), expected)),
                List.of());
    }

    public Proposal solved(TradingWindow problem, double[] forecast, Setting setting) {
        if (problem.feePerMwh() == 0 && problem.bound().held().isEmpty()) {
            return solved(problem.window(), forecast, setting);
        }
        Solvers.Solution solution = byRule(problem, problem.window());
        if (solution == null) {
            Trade trade = solvers.solve(problem, strategy.solver());
            solution = new Solvers.Solution(trade.netExportMwh(), trade.solver());
        }
        return new Proposal(problem, forecast, solution, setting);
    }

    private Proposal solved(Window window, double[] forecast, Setting setting) {
        Solvers.Solution byRule = byRule(window, window);
        return new Proposal(
                window, forecast, byRule != null ? byRule : solvers.solve(window, strategy.solver()), setting);
    }

    /** The rule knows nothing of a level that must be reached, so a solver steps in where that matters. */
    private Solvers.@Nullable Solution byRule(Problem problem, Window window) {
        double[] plan = strategy.policy() == Strategy.Policy.THRESHOLD ? ThresholdRule.plan(window) : null;
        return plan != null && problem.admits(plan) ? new Solvers.Solution(plan, "rule") : null;
    }

    /** With the strategy's soft end. */
    Window window(int start, double[] prices, Measurement expected) {
        SoftHorizon soft = strategy.soft();
        return windows.at(
                start, prices, expected, soft, soft.endValueFromRecent() ? storedEnergyValue() : soft.endValue());
    }

    /** What a stored MWh would earn at the last day's typical price; 0 before the first price. */
    public double storedEnergyValue() {
        double price = expectations.typicalPrice();
        return Double.isNaN(price) ? 0 : windows.dischargeGain(price);
    }
}
