/** The commands. Results go to standard output; progress and messages go to standard error. */
@NullMarked
package energy.lookahead.internal.cli;

import org.jspecify.annotations.NullMarked;
