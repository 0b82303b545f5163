package energy.lookahead.internal.report;

import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.util.stream.Stream;

/** In what a page or a table gives power and energy: kW and kWh where every battery is small, and otherwise MW and MWh. */
public record Units(String power, String energy, double factor) {
    private static final double SMALL_MWH = 1;

    /** Positions in markets and curves are always in MW. */
    public static Units of(RunSettings run, Stream<Pair> pairs) {
        return run.markets().isOne()
                        && pairs.allMatch(pair -> pair.battery().storage().capacityMwh() < SMALL_MWH
                                && !pair.strategy().bids())
                ? new Units("kW", "kWh", 1000)
                : new Units("MW", "MWh", 1);
    }

    public static Units of(RunResult result) {
        return of(result.settings(), result.pairs().stream().map(PairResult::pair));
    }

    /** One figure in the unit that suits it. {@code unit} is W or Wh. */
    public static String amount(double mega, String unit) {
        return mega != 0 && Math.abs(mega) < 0.1
                ? Decimals.rounded(1000 * mega, 3) + " k" + unit
                : Decimals.rounded(mega, 3) + " M" + unit;
    }
}
