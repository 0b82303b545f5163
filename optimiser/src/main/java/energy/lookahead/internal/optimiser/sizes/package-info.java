/** Reserves that come in steps, over a whole run: every mix of sizes is tried in every block. */
@NullMarked
package energy.lookahead.internal.optimiser.sizes;

import org.jspecify.annotations.NullMarked;
