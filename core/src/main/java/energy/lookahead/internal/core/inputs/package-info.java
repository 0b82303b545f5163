/** What the readers of live inputs share with the publisher. */
@NullMarked
package energy.lookahead.internal.core.inputs;

import org.jspecify.annotations.NullMarked;
