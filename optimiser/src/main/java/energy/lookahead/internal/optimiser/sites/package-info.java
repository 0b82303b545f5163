/** A battery behind a meter, as the general problem. */
@NullMarked
package energy.lookahead.internal.optimiser.sites;

import org.jspecify.annotations.NullMarked;
