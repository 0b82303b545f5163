/** Fits the error of the noisy model to real forecasts. */
@NullMarked
package energy.lookahead.internal.study.fitting;

import org.jspecify.annotations.NullMarked;
