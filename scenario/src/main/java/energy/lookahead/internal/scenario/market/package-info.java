/** The sections on prices, forecasts, markets and their faults. */
@NullMarked
package energy.lookahead.internal.scenario.market;

import org.jspecify.annotations.NullMarked;
