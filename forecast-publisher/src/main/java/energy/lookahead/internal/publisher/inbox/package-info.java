/** Holds what has come from each live input until the run may take it, and keeps bad input out. */
@NullMarked
package energy.lookahead.internal.publisher.inbox;

import org.jspecify.annotations.NullMarked;
