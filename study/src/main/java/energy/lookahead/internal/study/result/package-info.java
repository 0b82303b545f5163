/** Gathers a run's output, from either runner, into its result. */
@NullMarked
package energy.lookahead.internal.study.result;

import org.jspecify.annotations.NullMarked;
