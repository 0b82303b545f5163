/** Turns a window whose prices are uncertain into a curve for its first interval. */
@NullMarked
package energy.lookahead.internal.optimiser.bids;

import org.jspecify.annotations.NullMarked;
