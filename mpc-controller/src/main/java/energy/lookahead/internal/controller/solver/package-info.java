/** One model of a planning window, and two exact solvers for it. */
@NullMarked
package energy.lookahead.internal.controller.solver;

import org.jspecify.annotations.NullMarked;
