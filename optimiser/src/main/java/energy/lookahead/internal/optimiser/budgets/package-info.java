/** Solves the general problem with its daily budgets, on top of the dynamic program. */
@NullMarked
package energy.lookahead.internal.optimiser.budgets;

import org.jspecify.annotations.NullMarked;
