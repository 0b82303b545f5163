package energy.lookahead.internal.controller.bidding;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.planning.Setting;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.PlanTiming;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.bids.CurveDrawing;
import energy.lookahead.internal.optimiser.window.Opening;
import energy.lookahead.internal.optimiser.window.Window;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Makes one pair's curves. As each interval opens it notes what it expects of it, and learns from the price that comes. */
public final class Bidder {
    /** A forecast that ends before the horizon is continued by the recent daily profile, up to this lead. */
    private static final Duration CONTINUED = Duration.ofHours(48);

    /** A forecast is trusted while its errors are under this share of the prices' own swings. */
    private static final double NEARLY_EXACT = 0.1;

    /** What was expected of the interval that is open: as forecast, tamed, and then shifted by the bias. */
    public record Guess(double forecast, double tamed, double expected, double scale) {}

    /** The stored form. Its size is fixed. */
    public record State(
            Spikes.State spikes,
            ErrorSizes.State sizes,
            ErrorChain.State chain,
            @Nullable Guess guess) {
        static final State INITIAL =
                new State(Spikes.State.INITIAL, ErrorSizes.State.INITIAL, ErrorChain.State.INITIAL, null);
    }

    /**
     * A curve, and what it clears at the expected price.
     *
     * @param proposal the plan for such prices; null if the curve was drawn through the one in force
     */
    public record Bid(BidCurve curve, double expectedMwh, Planner.@Nullable Proposal proposal) {}

    private final Strategy strategy;
    private final Timeline timeline;
    private final int leadSteps;
    private final Expectations expectations;
    private final Planner planner;
    private final Spikes spikes;
    private final ErrorSizes sizes;
    private final ErrorChain chain;
    private @Nullable Guess guess;

    public Bidder(
            Strategy strategy,
            RunSettings settings,
            Expectations expectations,
            Planner planner,
            @Nullable State stored) {
        this.strategy = strategy;
        this.expectations = expectations;
        this.planner = planner;
        timeline = settings.timeline();
        leadSteps = PlanTiming.of(strategy, settings).leadSteps();
        State state = requireNonNullElse(stored, State.INITIAL);
        spikes = new Spikes(timeline.intervalHours(), state.spikes());
        sizes = new ErrorSizes(timeline, state.sizes());
        chain = new ErrorChain(timeline.intervalHours(), state.chain());
        guess = state.guess();
    }

    public State state() {
        return new State(spikes.state(), sizes.state(), chain.state(), guess);
    }

    /** Learns from the intervals before the run as if it had bid in them, on the forecasts as they were issued. */
    public void learnFrom(PriceHistory history) {
        int steps = history.prices().length;
        int nextDay = timeline.nextDay(-steps);
        for (int interval = -steps; interval < 0; interval++) {
            if (interval == nextDay) {
                startDay();
                nextDay = timeline.nextDay(interval);
            }
            double[] forecast = {history.forecasts()[steps + interval]};
            double price = history.prices()[steps + interval];
            if (!Double.isNaN(forecast[0])) {
                double[] tamed = spikes.tamed(forecast);
                guess = new Guess(
                        forecast[0], tamed[0], sizes.expected(tamed)[0], sizes.scales(interval, tamed, spikes)[0]);
            }
            if (Double.isNaN(price)) {
                miss();
            } else {
                observe(interval, price);
            }
        }
    }

    public void startDay() {
        chain.startDay();
    }

    public void observe(int interval, double price) {
        chain.observe(guess == null || guess.scale() == 0 ? Double.NaN : (price - guess.expected()) / guess.scale());
        if (guess != null) {
            sizes.observe(interval, price - guess.tamed(), spikes);
        }
        spikes.observe(guess == null ? Double.NaN : guess.forecast(), price);
        guess = null;
    }

    /** An interval whose price has not come teaches nothing. */
    public void miss() {
        chain.observe(Double.NaN);
        guess = null;
    }

    /**
     * For the interval whose gate closes as {@code now} opens. Returns null if no forecast reaches that. While the forecast is
     * trusted, the curve passes through the quantity that the same strategy would commit to without bids.
     *
     * @param standingMwh that interval's step of the plan in force; empty if a new plan is due
     */
    public @Nullable Bid bid(int now, Setting setting, Opening opening, PositionBook book, OptionalDouble standingMwh) {
        int steps = Math.min(Forecast.MAX_INTERVALS, timeline.steps(setting.horizon()));
        double[] forecast = expectations.market().forecastFrom(now, leadSteps + steps);
        if (forecast.length == 0) {
            return null;
        }
        double[] corrected = expectations.prices(now, forecast, setting.correction(), strategy);
        double[] tamed = expectations.continued(
                now,
                spikes.tamed(corrected),
                Math.min(timeline.intervals() - now, leadSteps + Math.min(steps, timeline.steps(CONTINUED))));
        double[] expected = sizes.expected(tamed);
        double[] scales = sizes.scales(now, tamed, spikes);
        guess = new Guess(corrected[0], tamed[0], expected[0], scales[0]);
        if (forecast.length <= leadSteps) {
            return null;
        }
        boolean trusted = scales[leadSteps] <= NEARLY_EXACT * spikes.distance();
        int end = trusted ? forecast.length : expected.length;
        Window problem = planner.windows()
                .bound(book, now + leadSteps, Arrays.copyOfRange(expected, leadSteps, end), opening.expected());
        Planner.Proposal proposal = trusted && standingMwh.isPresent() ? null : planner.solved(problem, forecast);
        // A curve's outcome stays open for as long as the gate, so the bounds of that many later steps limit it too.
        int boundingSteps = Math.min(leadSteps + 1, timeline.intervals() - now - leadSteps);
        Window bounding = problem.steps() >= boundingSteps
                ? problem
                : planner.windows().bound(book, now + leadSteps, new double[boundingSteps], opening.expected());
        double[] planMwh = proposal == null
                ? new double[] {standingMwh.getAsDouble()}
                : proposal.solution().netExportMwh();
        BidCurve curve = CurveDrawing.draw(
                withinThePeak(problem, planMwh),
                withinThePeak(bounding, planMwh),
                chain.ahead(leadSteps, Arrays.copyOfRange(scales, leadSteps, end)),
                opening,
                planMwh[0],
                trusted);
        return new Bid(curve, curve.clear(expected[leadSteps]), proposal);
    }

    /** One interval's price cannot pay for a month's peak, so a curve keeps to the peak that the plan at the expected prices sets. */
    private static Window withinThePeak(Window window, double[] planMwh) {
        return window.peakPricePerMwh() == 0 ? window : window.withPeakAtMost(window.peakUnder(planMwh));
    }
}
