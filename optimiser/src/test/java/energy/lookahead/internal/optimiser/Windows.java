package energy.lookahead.internal.optimiser;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.List;
import java.util.stream.IntStream;

/** Adds markets or a site to a battery's window. */
final class Windows {
    private Windows() {}

    static int[] intervals(int steps) {
        return IntStream.rangeClosed(1, steps).toArray();
    }

    static Window traded(
            Window battery, double hours, int[] productEnds, double feePerMwh, Commitments bound, List<Offer> offers) {
        return inSteps(battery, hours).with(battery.outlook(), new Trading(productEnds, feePerMwh, bound, offers));
    }

    static Window onSite(Window battery, double hours, double[] buy, double[] sell, SiteOutlook outlook) {
        return new Window(
                buy,
                sell,
                Tariff.SPOT,
                battery.storage(),
                battery.initialMwh(),
                battery.end(),
                battery.cycles(),
                hours,
                outlook,
                Trading.FREE);
    }

    private static Window inSteps(Window battery, double hours) {
        return new Window(
                battery.prices(),
                battery.sellPrices(),
                battery.tariff(),
                battery.storage(),
                battery.initialMwh(),
                battery.end(),
                battery.cycles(),
                hours,
                battery.outlook(),
                battery.trading());
    }
}
