package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.text.Require;

/**
 * What one pair committed to and delivered in one interval, at the grid side.
 *
 * @param socMwh the measured level at the interval's end
 * @param covered false if the battery idled because no forecast covered the interval
 * @param curtailed on a site that is billed for what flows, settlement works this out by itself
 */
public record Action(
        String battery,
        String strategy,
        double committedImportMwh,
        double committedExportMwh,
        double importMwh,
        double exportMwh,
        double socMwh,
        boolean covered,
        Curtailment curtailed) {
    public Action {
        Require.finite("energy", committedImportMwh + committedExportMwh + importMwh + exportMwh + socMwh);
    }

    /** With nothing curtailed. */
    public Action(
            String battery,
            String strategy,
            double committedImportMwh,
            double committedExportMwh,
            double importMwh,
            double exportMwh,
            double socMwh,
            boolean covered) {
        this(
                battery,
                strategy,
                committedImportMwh,
                committedExportMwh,
                importMwh,
                exportMwh,
                socMwh,
                covered,
                Curtailment.NONE);
    }

    public Action curtailing(Curtailment other) {
        return other.equals(curtailed)
                ? this
                : new Action(
                        battery,
                        strategy,
                        committedImportMwh,
                        committedExportMwh,
                        importMwh,
                        exportMwh,
                        socMwh,
                        covered,
                        other);
    }

    /** The same commitment, with another delivery. */
    public Action delivering(double netExportMwh, double levelMwh) {
        return new Action(
                battery,
                strategy,
                committedImportMwh,
                committedExportMwh,
                Math.max(0, -netExportMwh),
                Math.max(0, netExportMwh),
                levelMwh,
                covered,
                curtailed);
    }

    /** The net export that was committed to. */
    public double committedMwh() {
        return committedExportMwh - committedImportMwh;
    }

    /** The net export that was delivered. */
    public double deliveredMwh() {
        return exportMwh - importMwh;
    }

    /** The energy by which the delivery differs from the commitment. */
    public double missedMwh() {
        return Math.abs(committedImportMwh - importMwh) + Math.abs(committedExportMwh - exportMwh);
    }

    /** A step of a plan that is delivered as made. It reports no level, so its flag in a ledger means nothing. */
    public static Action asPlanned(double netExportMwh) {
        return ofNetExports("", "", netExportMwh, netExportMwh, 0, true);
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
