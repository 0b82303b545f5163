package energy.lookahead.internal.core.ledger;

/** One interval of a site, with its battery and as it would have been without. */
public record Metered(double loadMwh, double generationMwh, Bill with, Bill without) {
    public Metered billed(Bill withBattery, Bill withoutBattery) {
        return new Metered(loadMwh, generationMwh, withBattery, withoutBattery);
    }
}
