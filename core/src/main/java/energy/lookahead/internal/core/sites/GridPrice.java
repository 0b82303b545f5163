package energy.lookahead.internal.core.sites;

/**
 * What a net import costs at the meter in one interval.
 *
 * @param buy the price of imports, with the tariff's factor and fee
 * @param sell the price of exports, with the tariff's factor and fee
 * @param feePerMwh the market's fee on each MWh by which the meter's flow differs from the position
 * @param positionMwh the net export that has been traded already
 */
public record GridPrice(double buy, double sell, double feePerMwh, double positionMwh) {
    public GridPrice(double buy, double sell) {
        this(buy, sell, 0, 0);
    }

    public double cost(double gridMwh) {
        return gridMwh * (gridMwh > 0 ? buy : sell) + feePerMwh * Math.abs(gridMwh + positionMwh);
    }

    /** Returns what one more MWh of net import costs. */
    public double marginal(double gridMwh) {
        return (gridMwh > 0 ? buy : sell) + (gridMwh + positionMwh > 0 ? feePerMwh : -feePerMwh);
    }

    /** Returns the net import from {@code lowestMwh} to {@code highestMwh} that costs least at this one price. */
    double cheapestMwh(double price, double lowestMwh, double highestMwh) {
        return price - feePerMwh >= 0
                ? lowestMwh
                : price + feePerMwh < 0 ? highestMwh : Math.max(lowestMwh, Math.min(highestMwh, 0 - positionMwh));
    }
}
