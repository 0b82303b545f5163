package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.text.Require;

/**
 * What one pair committed to and delivered in one interval, at the grid side.
 *
 * @param socMwh the measured level at the interval's end
 * @param covered false if the battery idled because no forecast covered the interval
 */
public record Action(
        String battery,
        String strategy,
        double committedImportMwh,
        double committedExportMwh,
        double importMwh,
        double exportMwh,
        double socMwh,
        boolean covered) {
    public Action {
        Require.finite("energy", committedImportMwh + committedExportMwh + importMwh + exportMwh + socMwh);
    }

    /** Splits two net exports, in which an import is negative, into imports and exports. */
    public static Action ofNetExports(
            String battery, String strategy, double committedMwh, double deliveredMwh, double socMwh, boolean covered) {
        return new Action(
                battery,
                strategy,
                Math.max(0, -committedMwh),
                Math.max(0, committedMwh),
                Math.max(0, -deliveredMwh),
                Math.max(0, deliveredMwh),
                socMwh,
                covered);
    }
}
