/** Profit against horizon: many runs of the in-process runner, and the measures drawn from them. */
@NullMarked
package energy.lookahead.internal.study.sweep;

import org.jspecify.annotations.NullMarked;
