package energy.lookahead.api;

import energy.lookahead.internal.core.Battery;
import energy.lookahead.internal.core.Money;
import energy.lookahead.internal.core.Tariff;
import java.math.BigDecimal;
import java.util.Arrays;

/** A solved window. Each array has one entry for each step, and is the caller's own. */
public final class Dispatch {
    private final double[] importMwh;
    private final double[] exportMwh;
    private final double[] socMwh;
    private final BigDecimal profit;

    Dispatch(Battery battery, Tariff tariff, double[] prices, double[] netExportMwh) {
        importMwh = Arrays.stream(netExportMwh).map(net -> net < 0 ? -net : 0).toArray();
        exportMwh = Arrays.stream(netExportMwh).map(net -> net > 0 ? net : 0).toArray();
        socMwh = new double[prices.length];
        double levelMwh = battery.initialMwh();
        long profitMicros = 0;
        for (int step = 0; step < prices.length; step++) {
            levelMwh = battery.snapped(levelMwh + battery.actual().storedMwh(importMwh[step], exportMwh[step]));
            socMwh[step] = levelMwh;
            profitMicros += Money.micros(tariff.revenue(prices[step], importMwh[step], exportMwh[step]))
                    - Money.micros(battery.wearCostPerMwh() * exportMwh[step]);
        }
        profit = Money.exact(profitMicros);
    }

    /** At the grid side. */
    public double[] importMwh() {
        return importMwh.clone();
    }

    /** At the grid side. */
    public double[] exportMwh() {
        return exportMwh.clone();
    }

    /** The level at each step's end. */
    public double[] socMwh() {
        return socMwh.clone();
    }

    /** Revenue less wear, to six decimals, as a ledger would sum it. */
    public BigDecimal profit() {
        return profit;
    }
}
