package energy.lookahead.internal.core.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Ranges as options take them: {@code FIRST..LAST} or {@code FIRST..LAST:STEP}. */
public final class Ranges {
    private static final int MOST_STEPS = 2_000;
    private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.(.+?)(?::(.+))?");
    private static final Pattern QUANTITY =
            Pattern.compile("\\s*([+-]?\\d{1,15}(?:\\.\\d{1,15})?)(\\s*[\\p{L}%€$£/]*)\\s*");
    private static final Pattern DURATION = Pattern.compile("\\s*(\\d[\\d.]*\\s*(d|h|min|m|s)\\s*){1,4}");

    private Ranges() {}

    /** Of a range, or of one duration. With no step, it takes the longest one up to an hour that meets both ends. */
    public static List<Duration> durations(String option, String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return List.of(Durations.parse(text));
        }
        long first = Durations.parse(range.group(1)).toSeconds();
        long last = Durations.parse(range.group(2)).toSeconds();
        long step = range.group(3) != null
                ? Durations.parse(range.group(3)).toSeconds()
                : BigInteger.valueOf(first)
                        .gcd(BigInteger.valueOf(last))
                        .gcd(BigInteger.valueOf(3600))
                        .longValue();
        return rising(option, text, BigDecimal.valueOf(first), BigDecimal.valueOf(last), BigDecimal.valueOf(step))
                .map(seconds -> Duration.ofSeconds(seconds.longValue()))
                .toList();
    }

    /**
     * Those of a range of durations, or of numbers in one unit. Any other text, such as a path, is one value. With no step,
     * numbers count in the last decimal place that an end has.
     */
    public static List<String> values(String option, String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return List.of(text);
        } else if (DURATION.matcher(range.group(1)).matches()
                && DURATION.matcher(range.group(2)).matches()) {
            return durations(option, text).stream().map(Durations::format).toList();
        }
        List<Matcher> parts = Stream.of(range.group(1), range.group(2), range.group(3))
                .filter(Objects::nonNull)
                .map(QUANTITY::matcher)
                .toList();
        if (!parts.stream().allMatch(Matcher::matches)) {
            return List.of(text);
        }
        List<String> units = parts.stream()
                .map(part -> part.group(2))
                .filter(unit -> !unit.isBlank())
                .toList();
        Require.that(
                units.stream().map(String::strip).distinct().count() <= 1, option, text + " must keep to one unit");
        List<BigDecimal> numbers =
                parts.stream().map(part -> new BigDecimal(part.group(1))).toList();
        BigDecimal step = numbers.size() == 3
                ? numbers.get(2)
                : numbers.get(0).ulp().min(numbers.get(1).ulp());
        return rising(option, text, numbers.get(0), numbers.get(1), step)
                .map(number -> number.stripTrailingZeros().toPlainString() + (units.isEmpty() ? "" : units.get(0)))
                .toList();
    }

    private static Stream<BigDecimal> rising(
            String option, String text, BigDecimal first, BigDecimal last, BigDecimal step) {
        Require.that(
                first.compareTo(last) <= 0
                        && last.subtract(first).compareTo(step.multiply(BigDecimal.valueOf(MOST_STEPS))) < 0,
                option,
                text + " must rise, in at most " + MOST_STEPS + " steps");
        return Stream.iterate(first, value -> value.compareTo(last) <= 0, value -> value.add(step));
    }
}
