package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry.Violation;
import energy.lookahead.internal.core.sites.Meter;
import org.jspecify.annotations.Nullable;

/** Holds an action against what the battery and its site could physically do. */
record ActionCheck(Battery battery, double hours, boolean activated) {
    /** Returns the first rule that the action breaks, if any. {@code levelMwh} is the level that its flows lead to. */
    @Nullable
    Violation violation(Action action, double levelMwh, double availability, Meter meter) {
        if (action.importMwh() < 0
                || action.exportMwh() < 0
                || action.committedImportMwh() < 0
                || action.committedExportMwh() < 0) {
            return Violation.NEGATIVE_FLOW;
        }
        if (hasBothFlows(action)) {
            return Violation.BOTH_FLOWS;
        }
        double slackMwh = battery.storage().toleranceMwh();
        if (action.importMwh() > battery.power().importMw(availability) * hours + slackMwh
                || action.exportMwh() > battery.power().exportMw(availability) * hours + slackMwh) {
            return Violation.OVER_POWER;
        }
        // A battery may start outside its bounds, or leak below them. Only moving further out is impossible.
        if (action.importMwh() > 0 && levelMwh > battery.storage().maxMwh()) {
            return Violation.OVER_FULL;
        }
        if (action.exportMwh() > 0 && levelMwh < battery.storage().minMwh()) {
            return Violation.UNDER_EMPTY;
        }
        if (Math.abs(levelMwh - action.socMwh()) > 100 * slackMwh) {
            return Violation.LEVEL_MISMATCH;
        }
        boolean allowed = Math.abs(action.deliveredMwh() - meter.allowedMwh(action.deliveredMwh())) <= slackMwh
                && isCurtailable(action.curtailed().withMwh(), meter.curtailableMwh(action.deliveredMwh()))
                && isCurtailable(action.curtailed().withoutMwh(), meter.curtailableMwh(0));
        return allowed ? null : Violation.SITE_RULE;
    }

    private boolean isCurtailable(double curtailedMwh, double mostMwh) {
        return curtailedMwh >= 0
                && curtailedMwh <= mostMwh * (1 + 1e-9) + battery.storage().toleranceMwh();
    }

    /** Only an activation can turn the flow against its commitment. */
    private boolean hasBothFlows(Action action) {
        if (activated) {
            return (action.importMwh() > 0 && action.exportMwh() > 0)
                    || (action.committedImportMwh() > 0 && action.committedExportMwh() > 0);
        }
        return action.importMwh() + action.committedImportMwh() > 0
                && action.exportMwh() + action.committedExportMwh() > 0;
    }
}
