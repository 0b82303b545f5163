/** The keys of a battery's life: its ageing, and the investment. */
@NullMarked
package energy.lookahead.internal.scenario.life;

import org.jspecify.annotations.NullMarked;
