/** Programs that use Lookahead from outside. */
@NullMarked
package examples.java;

import org.jspecify.annotations.NullMarked;
