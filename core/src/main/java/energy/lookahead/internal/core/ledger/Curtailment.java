package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.text.Require;

/**
 * The generation that was turned down in one interval, on a site that trades in markets.
 *
 * @param withoutMwh what the same site turned down as it traded by itself, with no battery
 */
public record Curtailment(double withMwh, double withoutMwh) {
    public static final Curtailment NONE = new Curtailment(0, 0);

    public Curtailment {
        Require.finite("curtailment", withMwh + withoutMwh);
    }
}
