package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Tariff;

/**
 * What a site expects of each interval of a window.
 *
 * @param buy the price of imports, with the tariff's factor and fee; {@code sell} likewise
 */
public record Outlook(double[] buy, double[] sell, double[] loadMwh, double[] generationMwh) {
    /** From the prices that imports and exports go by. */
    public static Outlook of(
            Tariff tariff, double[] buyBasis, double[] sellBasis, double[] loadMwh, double[] generationMwh) {
        double[] buy = new double[loadMwh.length];
        double[] sell = new double[buy.length];
        for (int step = 0; step < buy.length; step++) {
            buy[step] = tariff.buy(buyBasis[step]);
            sell[step] = tariff.sell(sellBasis[step]);
        }
        return new Outlook(buy, sell, loadMwh, generationMwh);
    }

    /** Whether it has neither load nor generation. */
    public boolean isVacant() {
        for (int step = 0; step < loadMwh.length; step++) {
            if (loadMwh[step] != 0 || generationMwh[step] != 0) {
                return false;
            }
        }
        return true;
    }
}
