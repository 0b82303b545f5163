/** Turns prices into the ordered feed of a run. Everything here depends on the settings and the seed alone. */
@NullMarked
package energy.lookahead.internal.publisher;

import org.jspecify.annotations.NullMarked;
