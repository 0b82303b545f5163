/** What lies behind a meter, and the prices that a customer has of their own. */
@NullMarked
package energy.lookahead.internal.core.sites;

import org.jspecify.annotations.NullMarked;
