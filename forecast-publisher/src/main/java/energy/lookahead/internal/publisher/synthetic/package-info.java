/** Synthetic prices as in section 3.1.1 of the paper: a shaped sum of sines plus seasonal ARIMA noise. */
@NullMarked
package energy.lookahead.internal.publisher.synthetic;

import org.jspecify.annotations.NullMarked;
