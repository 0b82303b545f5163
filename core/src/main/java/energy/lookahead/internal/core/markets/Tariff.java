package energy.lookahead.internal.core.markets;

import energy.lookahead.internal.core.text.Require;

/** Turns a spot price into the prices at which energy is bought and sold. */
public record Tariff(double buyFactor, double buyFee, double sellFactor, double sellFee) {
    public static final Tariff SPOT = new Tariff(1, 0, 1, 0);

    /** Equation 19 of the paper. */
    public static final Tariff PAPER = new Tariff(1.2, 0.07, 1, 0.01);

    public Tariff {
        Require.between("buy_factor", buyFactor, 0, 1000);
        Require.price("buy_fee", buyFee);
        Require.between("sell_factor", sellFactor, 0, 1000);
        Require.price("sell_fee", sellFee);
    }

    public boolean hasOnlyFees() {
        return buyFactor == 1 && sellFactor == 1;
    }

    /** A factor has no meaning where a position has several prices. */
    public void requireOnlyFees() {
        Require.that(
                hasOnlyFees(),
                "tariff",
                "may hold only buy_fee and sell_fee beside markets; remove "
                        + (buyFactor == 1 ? "sell_factor" : "buy_factor"));
    }

    public double buy(double spot) {
        return buyFactor * spot + buyFee;
    }

    public double sell(double spot) {
        return sellFactor * spot - sellFee;
    }
}
