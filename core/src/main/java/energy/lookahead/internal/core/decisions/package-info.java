/** Why a pair did what it did in one interval, as {@code explain} tells it. */
@NullMarked
package energy.lookahead.internal.core.decisions;

import org.jspecify.annotations.NullMarked;
