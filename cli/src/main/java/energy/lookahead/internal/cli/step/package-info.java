/** The command that lets a program drive a run. */
@NullMarked
package energy.lookahead.internal.cli.step;

import org.jspecify.annotations.NullMarked;
