/** What the controller learns from the prices that it has seen. All of it is deterministic and of bounded size. */
@NullMarked
package energy.lookahead.internal.controller.learning;

import org.jspecify.annotations.NullMarked;
