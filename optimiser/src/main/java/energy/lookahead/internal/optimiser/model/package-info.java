/** The battery as the solvers see it, and the general problem that they solve. */
@NullMarked
package energy.lookahead.internal.optimiser.model;

import org.jspecify.annotations.NullMarked;
