/** A battery's whole life: each year run at its health, and the wear cost that makes the life worth most. */
@NullMarked
package energy.lookahead.internal.study.life;

import org.jspecify.annotations.NullMarked;
