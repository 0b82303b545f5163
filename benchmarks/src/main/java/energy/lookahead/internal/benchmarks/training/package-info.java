/** Trains the model of the predicted horizon on random cases, and measures it on others. */
@NullMarked
package energy.lookahead.internal.benchmarks.training;

import org.jspecify.annotations.NullMarked;
