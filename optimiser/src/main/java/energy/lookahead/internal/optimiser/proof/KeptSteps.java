package energy.lookahead.internal.optimiser.proof;

import energy.lookahead.internal.optimiser.model.LevelValues;
import energy.lookahead.internal.optimiser.model.Stages;

/**
 * The steps of a plan that are to be proven. The steps before them count as carried out.
 *
 * @param movesMwh the whole plan, as a solution of the stages
 * @param to exclusive
 */
record KeptSteps(Stages stages, double[] movesMwh, int from, int to) {
    /** Levels that differ by less than this share of the battery are the same. OR-Tools is no more exact. */
    private static final double PRECISION = 1e-9;

    /** The level as this step opens. */
    double levelMwh(int step) {
        double levelMwh = stages.initialMwh();
        for (int before = 0; before < step; before++) {
            levelMwh += movesMwh[before];
        }
        return levelMwh;
    }

    double slackMwh() {
        return PRECISION * stages.scaleMwh();
    }

    /** What the kept steps earn. */
    double value() {
        double value = 0;
        for (int step = from; step < to; step++) {
            value -= stages.cost(step, movesMwh[step]);
        }
        return value;
    }

    /** The largest size of any cost from the kept steps up to step {@code cut}. */
    double dearest(int cut) {
        double dearest = 0;
        for (int segment = stages.first()[from]; segment < stages.first()[cut]; segment++) {
            dearest = Math.max(dearest, Math.abs(stages.costs()[segment]));
        }
        return dearest;
    }

    /** Profits up to step {@code cut} that differ by less are a tie. The sum covers the solvers' tie-break too. */
    double tolerance(int cut) {
        return stages.scaleMwh() * (PRECISION * dearest(cut) + 4 * Stages.TIE_BREAK_PER_MWH);
    }

    /** Whether plans that start with the kept steps reach each level of a range by step {@code cut}, and earn as much there as any plan does. */
    boolean areBest(LevelValues withThem, LevelValues anyPlan, double lowestMwh, double highestMwh, int cut) {
        return withThem.lowestMwh() <= lowestMwh + slackMwh()
                && withThem.highestMwh() >= highestMwh - slackMwh()
                && withThem.shortfall(anyPlan, lowestMwh, highestMwh) <= tolerance(cut);
    }
}
