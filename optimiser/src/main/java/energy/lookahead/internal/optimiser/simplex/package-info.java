/**
 * Solves small mixed-integer programs. A reserve gate needs one of a few hundred variables, for which OR-Tools takes
 * several times as long to set up a model or a node as the arithmetic takes.
 */
@NullMarked
package energy.lookahead.internal.optimiser.simplex;

import org.jspecify.annotations.NullMarked;
