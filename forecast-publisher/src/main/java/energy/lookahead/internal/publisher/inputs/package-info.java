/** What the publisher knows of the inputs that arrive while a run goes on, and of real batteries. */
@NullMarked
package energy.lookahead.internal.publisher.inputs;

import org.jspecify.annotations.NullMarked;
