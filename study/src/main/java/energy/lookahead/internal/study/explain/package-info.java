/** Runs one pair again, to explain one of its intervals. */
@NullMarked
package energy.lookahead.internal.study.explain;

import org.jspecify.annotations.NullMarked;
