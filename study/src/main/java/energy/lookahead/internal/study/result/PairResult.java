package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.ageing.Fade;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.study.PerfectForesight;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The outcome for one battery under one strategy.
 *
 * @param number its place in the run, by battery and then strategy
 * @param fade what the run would take of a new battery's capacity
 * @param perfectForesight throws if its solve failed, which must cost only the results that show it
 */
public record PairResult(
        int number,
        Pair pair,
        Totals totals,
        Fade fade,
        Planning planning,
        Supplier<PerfectForesight> perfectForesight) {
    public long perfectForesightMicros() {
        return perfectForesight.get().profitMicros();
    }

    /** False if {@link #perfectForesightMicros} is only an upper bound. */
    public boolean perfectForesightProven() {
        return perfectForesight.get().proven();
    }

    public double cycles() {
        return pair.battery().cyclesOf(totals.exportMwh());
    }

    /** Profit over that of perfect foresight; empty where perfect foresight earns nothing. */
    public OptionalDouble share() {
        return perfectForesightMicros() > 0
                ? OptionalDouble.of((double) totals.profitMicros() / perfectForesightMicros())
                : OptionalDouble.empty();
    }

    /** How far the battery ended under {@code final_mwh}; negative if over it, 0 if it has none. */
    public double finalShortfallMwh() {
        Double wantedMwh = pair.battery().usage().finalMwh();
        double shortfallMwh = wantedMwh == null ? 0 : wantedMwh - totals.finalMwh();
        return Math.abs(shortfallMwh) <= 100 * pair.battery().storage().toleranceMwh() ? 0 : shortfallMwh;
    }
}
