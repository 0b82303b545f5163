/** The terms of an investment, and the arithmetic of its cash flows. */
@NullMarked
package energy.lookahead.internal.study.economics;

import org.jspecify.annotations.NullMarked;
