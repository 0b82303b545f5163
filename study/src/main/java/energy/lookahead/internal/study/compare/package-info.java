/** Every combination of some keys' values, and how sure their differences are. */
@NullMarked
package energy.lookahead.internal.study.compare;

import org.jspecify.annotations.NullMarked;
