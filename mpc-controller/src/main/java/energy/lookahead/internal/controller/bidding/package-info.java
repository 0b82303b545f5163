/** Offers curves: learns how the forecast errs, and has each interval's curve drawn. */
@NullMarked
package energy.lookahead.internal.controller.bidding;

import org.jspecify.annotations.NullMarked;
