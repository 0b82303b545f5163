/** A scenario's text as keys and values, and back. */
@NullMarked
package energy.lookahead.internal.scenario.yaml;

import org.jspecify.annotations.NullMarked;
