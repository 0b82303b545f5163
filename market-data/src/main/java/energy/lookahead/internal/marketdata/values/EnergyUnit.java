package energy.lookahead.internal.marketdata.values;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The unit of a power, or of an energy an interval. */
public enum EnergyUnit implements Unit {
    W("W", -6),
    KW("kW", -3),
    MW("MW", 0),
    GW("GW", 3),
    WH("Wh", -6),
    KWH("kWh", -3),
    MWH("MWh", 0),
    GWH("GWh", 3);

    /** Not part of a rate, such as W/m2 or ct_kwh. Energy per interval is still energy. */
    private static final Pattern NAME = Pattern.compile(
            "(?<!/ ?|(?<![a-z])(?:(?:per|pro|ct|cents?)[ _]|[cp]_))(?:(?<![\\p{L}\\p{N}])([kmg]?wh?)|([kmg]wh))(?![\\p{L}\\p{N}])(?! ?/ ?(?!hh|interval|\\d+ ?min))");

    private final String label;
    private final int exponent;

    EnergyUnit(String label, int exponent) {
        this.label = label;
        this.exponent = exponent;
    }

    /** The last one in a text, as a unit follows a name; null if it has none. */
    public static @Nullable EnergyUnit in(String text) {
        return NAME.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replaceAll("(?<=\\p{Ll})(?=(?:K|M)[Ww]\\b)", " ")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("(?<![a-z])([kmg])[ _](wh?)(?![a-z])", "$1$2"))
                .results()
                .map(found -> valueOf(found.group().toUpperCase(Locale.ROOT)))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    static boolean isOnly(String text) {
        return text.strip().matches("(?i)[\\[(]?[kmg]?wh?[\\])]?");
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public int exponent() {
        return exponent;
    }

    @Override
    public String noun() {
        return "value";
    }

    public boolean isPower() {
        return !label.endsWith("h");
    }

    /** A power in MW that lasts so long, as a file in this unit would give it. */
    public double fromMw(double powerMw, long seconds) {
        return powerMw * (isPower() ? 1 : seconds / 3600.0) * Math.pow(10, -exponent);
    }
}
