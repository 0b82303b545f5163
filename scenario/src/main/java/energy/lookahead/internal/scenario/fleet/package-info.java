/** The sections on batteries and strategies. */
@NullMarked
package energy.lookahead.internal.scenario.fleet;

import org.jspecify.annotations.NullMarked;
