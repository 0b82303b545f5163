package energy.lookahead.internal.study.life;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.runs.Pair;

/** What one battery is worth under one strategy. */
public record Appraisal(Pair pair, Ageing ageing, Life life, WearCurve wearCurve) {
    public double breakEvenCapexPerMwh() {
        return life.breakEvenCapex() / pair.battery().storage().capacityMwh();
    }
}
