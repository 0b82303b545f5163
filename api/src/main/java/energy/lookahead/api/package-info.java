/**
 * Lookahead's Java API: {@link energy.lookahead.api.BatteryWindow} solves one window, and {@link
 * energy.lookahead.api.Lookahead} runs one scenario. Packages under {@code energy.lookahead.internal} may change in any
 * release.
 */
@NullMarked
package energy.lookahead.api;

import org.jspecify.annotations.NullMarked;
