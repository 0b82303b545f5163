/** Traces one commitment back to the solve behind it. */
@NullMarked
package energy.lookahead.internal.controller.tracing;

import org.jspecify.annotations.NullMarked;
