package energy.lookahead.internal.controller.planning;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.optimiser.window.Outlook;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts together what is expected of a site, and of prices that imports and exports have of their own. */
record SiteOutlooks(Retail retail, Tariff tariff, Expectations expectations) {
    /**
     * At most so many steps from {@code now}, as far as every forecast reaches. Null if a price has none.
     *
     * @param prices what is expected of the market's, for as long as it is forecast
     */
    @Nullable
    Outlook from(int now, int steps, double[] prices, @Nullable Meter meter) {
        double[] buy = retail.ownBuy() ? expectations.market(Retail.BUY).forecastFrom(now, steps) : prices;
        double[] sell = retail.ownSell() ? expectations.market(Retail.SELL).forecastFrom(now, steps) : prices;
        int length = Math.min(buy.length, sell.length);
        if (length == 0) {
            return null;
        } else if (meter == null) {
            return Outlook.of(tariff, buy, sell, new double[length], new double[length]);
        }
        double[] loadMwh = series(Site.LOAD, now, length, meter.loadMwh());
        double[] generationMwh = series(Site.GENERATION, now, loadMwh.length, meter.generationMwh());
        return Outlook.of(tariff, buy, sell, Arrays.copyOf(loadMwh, generationMwh.length), generationMwh);
    }

    /** The first step is as measured. With no forecast, so are all. */
    private double[] series(String key, int now, int steps, double measuredMwh) {
        double[] expectedMwh = expectations.market(key).forecastFrom(now, steps);
        if (expectedMwh.length == 0) {
            expectedMwh = new double[steps];
            Arrays.fill(expectedMwh, measuredMwh);
        }
        expectedMwh[0] = measuredMwh;
        return expectedMwh;
    }
}
