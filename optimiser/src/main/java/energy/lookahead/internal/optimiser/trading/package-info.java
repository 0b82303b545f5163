/** A window among markets: products, positions, and reserves that are sold or on offer. */
@NullMarked
package energy.lookahead.internal.optimiser.trading;

import org.jspecify.annotations.NullMarked;
