package energy.lookahead.internal.study;

import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.publisher.Tick;
import java.util.function.Supplier;

/** The prices at which a run will be settled, known ahead of it. */
public final class SettledPrices {
    private SettledPrices() {}

    /** Reads the ticks of a run that has an end, and applies the corrections that settlement will. */
    public static double[] of(RunSettings settings, Supplier<Tick> ticks) {
        double[] prices = new double[settings.timeline().intervals()];
        Tick tick;
        do {
            tick = ticks.get();
            PriceObserved observed = tick.observed();
            if (observed != null) {
                prices[tick.interval() - 1] = observed.price();
            }
            for (PriceCorrected correction : tick.corrections()) {
                if (correction.isInTimeFor(settings)) {
                    prices[settings.timeline().indexOf(correction.start())] = correction.price();
                }
            }
        } while (!tick.last());
        return prices;
    }
}
