/** What strategies earn, which no clock affects. */
@NullMarked
package energy.lookahead.internal.benchmarks.profits;

import org.jspecify.annotations.NullMarked;
