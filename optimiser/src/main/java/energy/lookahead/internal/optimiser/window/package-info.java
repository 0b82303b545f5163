/** The planning problem of one window, and how it is stated as stages for the general solver. */
@NullMarked
package energy.lookahead.internal.optimiser.window;

import org.jspecify.annotations.NullMarked;
