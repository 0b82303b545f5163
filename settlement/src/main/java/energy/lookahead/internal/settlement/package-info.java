/** Settlement as a plain state machine: actions and true prices in, the ledger out. */
@NullMarked
package energy.lookahead.internal.settlement;

import org.jspecify.annotations.NullMarked;
