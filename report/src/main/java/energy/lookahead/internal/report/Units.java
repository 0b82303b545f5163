package energy.lookahead.internal.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.util.List;
import java.util.stream.Stream;

/** In what a page or a table gives power and energy: kW and kWh where every battery is small, and otherwise MW and MWh. */
public record Units(String power, String energy, double factor, Price price) {
    private static final double SMALL_MWH = 1;

    /** The energy that a price is for. A price per MWh is divided by {@code factor}. */
    public record Price(String energy, double factor) {
        /** A small battery on a site or a retail tariff pays by the kWh. A market quotes by the MWh, whoever trades. */
        public static Price of(RunSettings run, Stream<Battery> batteries) {
            return run.isRetail() && batteries.allMatch(Units::isSmall) ? new Price("kWh", 1000) : new Price("MWh", 1);
        }

        @JsonIgnore
        public boolean isPerKwh() {
            return factor != 1;
        }
    }

    private static boolean isSmall(Battery battery) {
        return battery.storage().capacityMwh() < SMALL_MWH;
    }

    /** Positions in markets and curves are always in MW. */
    public static Units of(RunSettings run, List<Pair> pairs) {
        Price price = Price.of(run, pairs.stream().map(Pair::battery));
        return run.markets().isOne()
                        && pairs.stream()
                                .allMatch(pair -> isSmall(pair.battery())
                                        && !pair.strategy().bids())
                ? new Units("kW", "kWh", 1000, price)
                : new Units("MW", "MWh", 1, price);
    }

    public static Units of(RunResult result) {
        return of(
                result.settings(), result.pairs().stream().map(PairResult::pair).toList());
    }

    /** One figure in the unit that suits it. {@code unit} is W or Wh. */
    public static String amount(double mega, String unit) {
        return mega != 0 && Math.abs(mega) < 0.1
                ? Decimals.rounded(1000 * mega, 3) + " k" + unit
                : Decimals.rounded(mega, 3) + " M" + unit;
    }
}
