package energy.lookahead.internal.study;

import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.publisher.Tick;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The prices at which a run is settled.
 *
 * @param prices of the last energy market, with the corrections that came in time
 * @param others the values of {@link RunSettings#otherSeries}, by key and in that order
 */
public record SettledPrices(double[] prices, Map<String, double[]> others) {
    /** All 0, to be filled in. */
    public static SettledPrices blank(RunSettings settings) {
        int intervals = settings.timeline().intervals();
        Map<String, double[]> others = new LinkedHashMap<>();
        settings.otherSeries().forEach(key -> others.put(key, new double[intervals]));
        return new SettledPrices(new double[intervals], others);
    }

    /** Reads the ticks of a run that has an end, and applies the corrections that settlement will. */
    public static SettledPrices of(RunSettings settings, Supplier<Tick> ticks) {
        SettledPrices settled = blank(settings);
        Tick tick;
        do {
            tick = ticks.get();
            for (PriceObserved row : tick.rows()) {
                int interval = settings.timeline().indexOf(row.start());
                settled.prices[interval] = row.price();
                settled.others.forEach((key, prices) -> prices[interval] = Reading.of(key, row.readings()));
            }
            for (PriceCorrected correction : tick.corrections()) {
                double[] values = correction.series().equals(PriceObserved.PRICE)
                        ? settled.prices
                        : settled.others.get(correction.series());
                if (values != null && correction.isInTimeFor(settings)) {
                    values[settings.timeline().indexOf(correction.start())] = correction.price();
                }
            }
        } while (!tick.last());
        return settled;
    }

    /** Of one of the run's series. */
    public double[] in(String market) {
        return others.getOrDefault(market, prices);
    }

    List<Reading> readings(int interval) {
        List<Reading> readings = new ArrayList<>(others.size());
        others.forEach((key, values) -> readings.add(new Reading(key, values[interval])));
        return readings;
    }

    public boolean areSameAs(SettledPrices other) {
        return Arrays.equals(prices, other.prices)
                && others.keySet().stream().allMatch(key -> Arrays.equals(in(key), other.in(key)));
    }
}
