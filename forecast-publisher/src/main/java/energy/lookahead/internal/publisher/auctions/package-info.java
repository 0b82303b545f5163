/** When gates close and when their prices become public. */
@NullMarked
package energy.lookahead.internal.publisher.auctions;

import org.jspecify.annotations.NullMarked;
