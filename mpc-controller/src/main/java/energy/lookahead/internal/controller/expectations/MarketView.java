package energy.lookahead.internal.controller.expectations;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What is public so far: the forecasts, newest on top, and the last observed price. A shard's pairs share one. */
public final class MarketView {
    /**
     * The stored form. Intervals are numbers on the run's timeline.
     *
     * @param outlook from {@code outlookStart} on, the newest forecast of each interval, or NaN where there is none
     * @param fresh whether a forecast has arrived since the last interval opened
     * @param awaited the forecasts of the latest intervals whose price has not come, oldest first
     * @param priceLag how many intervals late the last price was, or {@link #NO_PRICE}
     */
    public record State(
            int outlookStart,
            double[] outlook,
            int newestEnd,
            @Nullable Instant newestIssued,
            boolean fresh,
            double lastPrice,
            double lastError,
            double[] awaited,
            int priceLag) {
        static final State EMPTY = new State(0, NONE, 0, null, false, Double.NaN, 0, NONE, 0);
    }

    /** The lag when no price has come since the last interval opened. */
    public static final int NO_PRICE = -1;

    private static final double[] NONE = {};

    /** A price that is later than this many intervals is no news for a plan. */
    private static final int MOST_AWAITED = 288;

    private final Timeline timeline;
    private final int intervals;
    private int outlookStart;
    private double[] outlook;
    private int newestEnd;
    private @Nullable Instant newestIssued;
    private boolean fresh;
    private double lastPrice;
    private double lastError;
    private double[] awaited;
    private int priceLag;

    MarketView(Timeline timeline, State state) {
        this.timeline = timeline;
        intervals = timeline.intervals();
        outlookStart = state.outlookStart();
        outlook = state.outlook();
        newestEnd = state.newestEnd();
        newestIssued = state.newestIssued();
        fresh = state.fresh();
        lastPrice = state.lastPrice();
        lastError = state.lastError();
        awaited = state.awaited();
        priceLag = state.priceLag();
    }

    State state() {
        return new State(
                outlookStart, outlook, newestEnd, newestIssued, fresh, lastPrice, lastError, awaited, priceLag);
    }

    /** Takes in a forecast just before interval {@code now} opens. One that a newer one has overtaken is ignored. */
    public void receive(Forecast forecast, int now) {
        int start = timeline.indexOf(forecast.start());
        if (!timeline.startOf(start).equals(forecast.start())
                || forecast.issued().isAfter(timeline.startOf(now))) {
            throw new BadInputException("the forecast issued " + timeline.shown(forecast.issued())
                    + " is off the run's grid or comes before its time");
        }
        int from = Math.max(start, now);
        int end = (int) Math.min(
                Math.min(intervals, (long) start + forecast.prices().length), (long) now + Forecast.MAX_INTERVALS);
        if (end <= from || (newestIssued != null && forecast.issued().isBefore(newestIssued))) {
            return;
        }
        double[] merged = new double[Math.max(end, outlookStart + outlook.length) - now];
        for (int i = 0; i < merged.length; i++) {
            int interval = now + i;
            merged[i] = interval >= from && interval < end ? forecast.prices()[interval - start] : forecastOf(interval);
        }
        outlookStart = now;
        outlook = merged;
        newestEnd = end;
        newestIssued = forecast.issued();
        fresh = true;
    }

    void observe(int interval, double price) {
        take(price, forecastOf(interval), 0);
    }

    /** The price of the interval that has just ended has not come. */
    void miss(int interval) {
        awaited = Arrays.copyOfRange(awaited, awaited.length < MOST_AWAITED ? 0 : 1, awaited.length + 1);
        awaited[awaited.length - 1] = forecastOf(interval);
        lastError = 0;
        priceLag = NO_PRICE;
    }

    /** Takes a price that is {@code lag} intervals late. It is the last price, unless a newer one has come before it. */
    void observeLate(double price, int lag) {
        if (lag < awaited.length) {
            take(price, awaited[awaited.length - 1 - lag], lag);
        }
    }

    private void take(double price, double expected, int lag) {
        lastPrice = price;
        lastError = Double.isNaN(expected) ? 0 : price - expected;
        awaited = lag == 0 ? NONE : Arrays.copyOfRange(awaited, awaited.length - lag, awaited.length);
        priceLag = lag;
    }

    /** How many intervals late the last price was: 0 if it was on time, or {@link #NO_PRICE}. */
    public int priceLag() {
        return priceLag;
    }

    /** How far the forecasts reached when the newest came. */
    public int outlookSteps() {
        return outlook.length;
    }

    /** When the newest forecast was issued; null before the first. */
    public @Nullable Instant newestIssued() {
        return newestIssued;
    }

    public void intervalHandled() {
        fresh = false;
    }

    public boolean hasFreshForecast() {
        return fresh;
    }

    /** The newest price that has come; NaN before the first. */
    public double lastPrice() {
        return lastPrice;
    }

    /** By how much that price exceeded the newest forecast of it; 0 if there was none. */
    public double lastError() {
        return lastError;
    }

    /** The newest forecast of an interval, or NaN. */
    public double forecastOf(int interval) {
        int offset = interval - outlookStart;
        return offset >= 0 && offset < outlook.length ? outlook[offset] : Double.NaN;
    }

    /** At most {@code steps} prices from {@code now} on, cut at the newest forecast's end and at any hole. */
    public double[] forecastFrom(int now, int steps) {
        int offset = now - outlookStart;
        int limit = Math.min(steps, (now < newestEnd ? newestEnd : outlookStart + outlook.length) - now);
        int length = 0;
        while (length < limit && !Double.isNaN(outlook[offset + length])) {
            length++;
        }
        return length == 0 ? new double[0] : Arrays.copyOfRange(outlook, offset, offset + length);
    }
}
