/** The general solver, for stages with any piecewise-linear costs, daily cycle budgets and monthly peaks. */
@NullMarked
package energy.lookahead.internal.optimiser.general;

import org.jspecify.annotations.NullMarked;
