package energy.lookahead.internal.marketdata.values;

/** A bare number, such as the share of a reserve that is called on. */
public record ShareUnit() implements Unit {
    @Override
    public String label() {
        return "share";
    }

    @Override
    public String noun() {
        return "value";
    }
}
