/** Programs that use Lookahead from outside. */
@NullMarked
package energy.lookahead.examples;

import org.jspecify.annotations.NullMarked;
