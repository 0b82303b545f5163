/** Reads a solved window: which limits bind in an interval, what its energy is for, and at which prices it would turn. */
@NullMarked
package energy.lookahead.internal.optimiser.reasons;

import org.jspecify.annotations.NullMarked;
