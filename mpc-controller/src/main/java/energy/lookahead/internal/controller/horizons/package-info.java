/** Chooses the horizon of a pair without running candidates: as the strategy gives it, or as a trained model predicts it. */
@NullMarked
package energy.lookahead.internal.controller.horizons;

import org.jspecify.annotations.NullMarked;
