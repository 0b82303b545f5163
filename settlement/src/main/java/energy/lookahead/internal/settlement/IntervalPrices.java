package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.runs.RunSettings;
import java.util.List;

/**
 * The true prices of one interval in all of a run's markets. One that the run lacks is NaN.
 *
 * @param price of the last energy market
 * @param reservePay what each reserve pays for one MW that is held through the interval
 */
public record IntervalPrices(
        int interval, double price, double dayAhead, double shortPrice, double longPrice, double[] reservePay) {
    private static final double[] NO_RESERVES = {};

    /** Of a run with one market. */
    public static IntervalPrices of(int interval, double price) {
        return new IntervalPrices(interval, price, Double.NaN, Double.NaN, Double.NaN, NO_RESERVES);
    }

    public static IntervalPrices of(RunSettings settings, int interval, double price, List<Reading> readings) {
        Markets markets = settings.markets();
        double[] reservePay = new double[markets.reserves().size()];
        for (int i = 0; i < reservePay.length; i++) {
            Reserve reserve = markets.reserves().get(i);
            reservePay[i] = Reading.of(reserve.key(), readings) * reserve.paidShare(settings.timeline(), interval);
        }
        return new IntervalPrices(
                interval,
                price,
                markets.dayAhead() == null
                        ? Double.NaN
                        : markets.intraday() == null ? price : Reading.of(DayAhead.KEY, readings),
                markets.imbalancePrices() ? Reading.of(Markets.SHORT, readings) : Double.NaN,
                markets.imbalancePrices() ? Reading.of(Markets.LONG, readings) : Double.NaN,
                reservePay);
    }
}
