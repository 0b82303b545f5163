/** Reads a run back from a cluster: its output for the results, and its input for a recording. */
@NullMarked
package energy.lookahead.internal.study.kafka;

import org.jspecify.annotations.NullMarked;
