/** The parts of the publisher that touch the outside world: the clock, and forecasts that are piped in. */
@NullMarked
package energy.lookahead.internal.publisher.live;

import org.jspecify.annotations.NullMarked;
