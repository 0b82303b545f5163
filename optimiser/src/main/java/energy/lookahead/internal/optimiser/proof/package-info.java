/** Proofs that no price beyond some horizon could change the steps that a battery keeps of a plan. */
@NullMarked
package energy.lookahead.internal.optimiser.proof;

import org.jspecify.annotations.NullMarked;
