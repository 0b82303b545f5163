package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import energy.lookahead.internal.marketdata.values.PriceUnit;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A number that may carry its unit. Whatever its key or unit, it comes out in MW, MWh, whole money per MWh or a share. */
public enum Quantity implements Form {
    PRICE("a price, such as 320 EUR/MWh or 32 ct/kWh"),
    PEAK_CHARGE("a charge on power, such as 10000 EUR/MW or 10 EUR/kW"),
    SHARE("a share, such as 0.95 or 95%"),
    ENERGY("an energy, such as 10 MWh or 10 kWh"),
    /** An energy, or a percentage of a battery's capacity, which comes out as a share. */
    LEVEL(ENERGY.inWords),
    POWER("a power, such as 5 MW or 5 kW"),
    HOURS("hours, such as 1.5 or 90m"),
    DAYS("days, such as 14 or 36h"),
    MONEY("money, such as 5 or 5 EUR"),
    NUMBER("a number, such as 1250.5, with no unit");

    private static final Pattern WRITTEN = Pattern.compile(
            "([€$£]?)\\h*([+-]?(?:\\d+(?:_\\d+)*\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)\\h*(.*)", Pattern.DOTALL);
    private static final Pattern WITH_COMMA = Pattern.compile("([+-]?\\d+),(\\d+)(\\D*)");

    private final String inWords;

    Quantity(String inWords) {
        this.inWords = inWords;
    }

    public String inWords() {
        return inWords;
    }

    /** Whether a text starts like a number, and does not end like the name of a file. */
    static boolean looksLikeOne(String text) {
        return WRITTEN.matcher(text.replace('\u2212', '-')).matches() && !text.matches("(?s).*\\.\\p{Alpha}\\w*");
    }

    double of(Value value) {
        String text = value.text().replace('\u2212', '-');
        Matcher written = WRITTEN.matcher(text);
        if (!written.matches()) {
            throw refusal(value, text);
        }
        String digits = written.group(2).replace("_", "");
        if (written.group(1).isEmpty() && written.group(3).isEmpty()) {
            return scaled(digits, exponentOf(value.key()));
        }
        String unit = (written.group(1) + written.group(3)).replaceAll("\\h", " ");

        if ((this == HOURS || this == DAYS) && unit.matches("(?i)(d|h|min|m|s)(\\W*\\d.*)?")) {
            return Durations.hours(value.duration()) / (this == DAYS ? 24 : 1);
        }
        return scaled(digits, exponent(unit, value).orElseThrow(() -> refusal(value, text)));
    }

    /** Empty if the unit does not measure this quantity. */
    private OptionalInt exponent(String unit, Value value) {
        return switch (this) {
            case SHARE -> unit.equals("%") ? OptionalInt.of(-2) : OptionalInt.empty();
            case LEVEL -> (unit.equals("%") ? SHARE : ENERGY).exponent(unit, value);
            case ENERGY, POWER ->
                Stream.of(EnergyUnit.values())
                        .filter(known -> known.label().equalsIgnoreCase(unit) && known.isPower() == (this == POWER))
                        .mapToInt(EnergyUnit::exponent)
                        .findAny();
            case PRICE -> priceExponent(unit, value);
            case PEAK_CHARGE ->
                priceExponent(
                        unit.replaceFirst("(?i)([mk]w)(?: ?(?:/|per|a|-) ?month)?$", "$1h")
                                + (unit.matches("(?i).*wh") ? "?" : ""),
                        value);
            case MONEY -> {
                boolean money = PriceUnit.isOnly(unit) && PriceUnit.rateIn(unit) == null;
                value.source().currencies().putIfAbsent(PriceUnit.currencyIn(unit), value);
                yield money ? OptionalInt.of(0) : OptionalInt.empty();
            }
            case HOURS -> unit.matches("(?i)hours?") ? OptionalInt.of(0) : OptionalInt.empty();
            case DAYS -> unit.matches("(?i)days?") ? OptionalInt.of(0) : OptionalInt.empty();
            case NUMBER -> OptionalInt.empty();
        };
    }

    private static OptionalInt priceExponent(String unit, Value value) {
        if (unit.matches("(?i)(/|per) ?[mk]wh")) {
            return OptionalInt.of(unit.toLowerCase(Locale.ROOT).endsWith("kwh") ? 3 : 0);
        }
        PriceUnit rate = PriceUnit.isOnly(unit) ? PriceUnit.rateIn(unit) : null;
        if (rate == null) {
            return OptionalInt.empty();
        }
        value.source().currencies().putIfAbsent(rate.currency(), value);
        return OptionalInt.of(rate.exponent());
    }

    /** A bare number is in the unit that its key names. */
    private static int exponentOf(String key) {
        return key.contains("_per_kw") ? 3 : key.contains("_kw") ? -3 : 0;
    }

    /** In decimals, so that 88% is the very number 0.88. */
    private static double scaled(String digits, int exponent) {
        double bare = Double.parseDouble(digits);
        return exponent == 0 || bare == 0 || Double.isInfinite(bare)
                ? bare
                : new BigDecimal(digits).scaleByPowerOfTen(exponent).doubleValue();
    }

    private BadInputException refusal(Value value, String text) {
        return value.error(value.key() + " is '" + text + "'"
                + commaAdvice(text).map(advice -> "; " + advice).orElse(", which is not " + inWords));
    }

    /** How to write a number that has a comma in it. */
    static Optional<String> commaAdvice(String text) {
        Matcher number = WITH_COMMA.matcher(text);
        if (!number.matches()) {
            return Optional.empty();
        }
        boolean mayBeThousands =
                number.group(2).length() == 3 && !number.group(1).matches("[+-]?0");
        return Optional.of("write decimals with a point, as in " + number.replaceFirst("$1.$2$3")
                + (mayBeThousands ? ", and thousands with no mark, as in " + number.replaceFirst("$1$2$3") : ""));
    }
}
