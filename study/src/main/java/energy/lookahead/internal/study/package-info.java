/** Wires the three services' state machines together in one process. */
@NullMarked
package energy.lookahead.internal.study;

import org.jspecify.annotations.NullMarked;
