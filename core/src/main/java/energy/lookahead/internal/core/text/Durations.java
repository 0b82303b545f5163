package energy.lookahead.internal.core.text;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them: {@code 15m}, {@code 3h}, {@code 14d}, {@code 1h30m}, {@code 1.5h}. Only 0 needs no unit. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("\\G\\s*(\\d{1,7}(?:\\.\\d{1,6})?)\\s*(d|h|min|m|s)");

    private Durations() {}

    public static Duration parse(String text) {
        String trimmed = text.strip().toLowerCase(Locale.ROOT);
        if (trimmed.equals("0")) {
            return Duration.ZERO;
        }
        Matcher part = PART.matcher(trimmed);
        double seconds = 0;
        int end = 0;
        while (part.find()) {
            seconds += Double.parseDouble(part.group(1))
                    * switch (part.group(2)) {
                        case "d" -> 86_400;
                        case "h" -> 3_600;
                        case "s" -> 1;
                        default -> 60;
                    };
            end = part.end();
        }
        if (end == 0 || end != trimmed.length()) {
            throw new BadInputException("'" + text + "' is not a duration; write it like 15m, 3h or 14d");
        }
        return Duration.ofSeconds(Math.round(seconds));
    }

    /** Hours up to a week, since horizons are spoken of in hours; whole days beyond. */
    public static String format(Duration duration) {
        long seconds = duration.toSeconds();
        if (seconds % 86_400 == 0 && seconds >= 7 * 86_400) {
            return seconds / 86_400 + "d";
        }
        if (seconds % 3_600 == 0) {
            return seconds / 3_600 + "h";
        }
        return seconds % 60 == 0 ? seconds / 60 + "m" : seconds + "s";
    }

    public static double hours(Duration duration) {
        return duration.toSeconds() / 3600.0;
    }
}
