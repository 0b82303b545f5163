package energy.lookahead.internal.optimiser.proof;

import energy.lookahead.internal.optimiser.dp.ForwardPass;
import energy.lookahead.internal.optimiser.general.StageSolver;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.LevelValues;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.OptionalInt;

/**
 * Finds how far ahead a price can still matter to some steps of a plan. Prices beyond a cut matter only through the level that the battery has at the cut.
 * So the steps are proven once they start a best plan for every level that the battery can reach there. That holds whatever the prices are, negative ones too.
 */
public final class ProvenHorizon {
    private ProvenHorizon() {}

    /**
     * Returns the first interval of the window whose price, like all later ones, cannot improve on the kept steps. It is empty if the window is too short
     * for a proof. It is always empty under a peak charge or with reserves on offer, where later prices act through more than the level.
     *
     * @param from the first interval that is kept; the intervals before it count as carried out
     * @param to exclusive
     */
    public static OptionalInt end(Window window, Solution solution, int from, int to) {
        if (window.peakPricePerMwh() > 0 || !window.offers().isEmpty()) {
            return OptionalInt.empty();
        }
        Layout layout = new Layout(window);
        Stages stages = layout.stages();
        KeptSteps kept = new KeptSteps(
                stages, layout.movesMwh(solution.netExportMwh()), layout.productOf(from), layout.productOf(to - 1) + 1);
        OptionalInt cut = stages.hasBudgets()
                ? new CycleLimitProof(kept).firstCut(layout.products())
                : firstCut(kept, layout.products());
        return cut.isPresent() ? OptionalInt.of(layout.start(cut.getAsInt())) : cut;
    }

    private static OptionalInt firstCut(KeptSteps kept, int steps) {
        Effort effort = new Effort(StageSolver.EFFORT_A_STEP * steps);
        ForwardPass anyPlan = new ForwardPass(kept.stages(), kept.levelMwh(kept.from()), 0);
        ForwardPass withThem = new ForwardPass(kept.stages(), kept.levelMwh(kept.to()), kept.value());
        for (int cut = kept.from() + 1; cut <= steps && !effort.isSpent(); cut++) {
            anyPlan.take(cut - 1, effort);
            if (cut > kept.to()) {
                withThem.take(cut - 1, effort);
            }
            if (cut >= kept.to() && withThem.spanMwh() >= anyPlan.spanMwh() - 2 * kept.slackMwh()) {
                LevelValues best = anyPlan.values();
                if (kept.areBest(withThem.values(), best, best.lowestMwh(), best.highestMwh(), cut)) {
                    return OptionalInt.of(cut);
                }
            }
        }
        return OptionalInt.empty();
    }
}
