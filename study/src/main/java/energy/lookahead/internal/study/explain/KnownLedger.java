package energy.lookahead.internal.study.explain;

import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.text.BadInputException;

/** The ledger that a run has left, against which a repetition of that run is held. */
public interface KnownLedger {
    /** For a recording, which is all of its run's input and so needs no check. */
    KnownLedger NONE = new KnownLedger() {};

    /** How many intervals the run had. An endless run does not say so itself. */
    default int intervals() {
        return Integer.MAX_VALUE;
    }

    /** Throws {@link BadInputException} if the ledger has other flows or another level in that interval. */
    default void requireFlows(int interval, LedgerEntry entry) {}

    /** Throws {@link BadInputException} if the ledger has another price in that interval. */
    default void requirePrice(int interval, double price) {}
}
