/** How a battery loses capacity, worked out from its levels. No service uses this package. */
@NullMarked
package energy.lookahead.internal.core.ageing;

import org.jspecify.annotations.NullMarked;
