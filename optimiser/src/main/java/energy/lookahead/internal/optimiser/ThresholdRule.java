package energy.lookahead.internal.optimiser;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.window.SharedStep;
import energy.lookahead.internal.optimiser.window.Window;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The baseline that solves nothing: charge in a day's cheapest quarter and discharge in its dearest, if that beats the spread. */
public final class ThresholdRule {
    private ThresholdRule() {}

    /** The window lies within one market day. The rule ignores its end, its site and its reserves. */
    public static double[] plan(Window window) {
        double[] buy = window.prices();
        double[] sell = window.sellPrices();
        Tariff tariff = window.tariff();
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        double low = percentile.evaluate(buy, 25);
        double high = percentile.evaluate(sell, 75);
        BatteryModel storage = window.storage();
        CycleLimit cycles = window.cycles();
        double budgetMwh = cycles == null ? Double.POSITIVE_INFINITY : cycles.budgetsMwh()[0];
        double levelMwh = window.initialMwh();
        double[] netExportMwh = new double[window.steps()];
        for (int step = 0; step < netExportMwh.length; step++) {
            double moveMwh = 0;
            if (buy[step] <= low && storage.chargeCost(tariff, buy[step]) < storage.dischargeGain(tariff, high)) {
                moveMwh = Math.max(0, storage.maxMwh() - levelMwh);
            } else if (sell[step] >= high
                    && storage.dischargeGain(tariff, sell[step]) > storage.chargeCost(tariff, low)) {
                moveMwh = -Math.max(0, Math.min(budgetMwh, levelMwh - storage.minMwh()));
            }
            netExportMwh[step] = storage.netExportMwh(moveMwh, 1e-12 * storage.maxMwh());
            if (step == 0) {
                SharedStep first = window.firstStep();
                netExportMwh[0] = moveMwh == 0 ? first.oldPartMwh() + 0.0 : first.nearestMwh(netExportMwh[0], storage);
            }
            double storedMwh = storage.storedMwh(netExportMwh[step]);
            levelMwh += storedMwh;
            budgetMwh += Math.min(0, storedMwh);
        }
        return netExportMwh;
    }
}
