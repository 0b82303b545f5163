/** The measurements behind every figure in the docs. */
@NullMarked
package energy.lookahead.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
