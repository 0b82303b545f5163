package energy.lookahead.internal.marketdata.time;

import energy.lookahead.internal.marketdata.text.Names;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names by which files state their clock. */
public final class ZoneNames {
    /** An abbreviation stands for an offset, but is also used loosely for its region's clock all year. */
    record Abbreviation(ZoneId zone, ZoneOffset offset) {}

    private static final Map<String, Abbreviation> ABBREVIATIONS = new HashMap<>();
    private static final Pattern UNIVERSAL = Pattern.compile("\\b(?:utc|gmt)|(?:utc|(?<!\\bm)gmt)\\b");
    private static final Pattern TITLED = Pattern.compile(
            "(?i)\\b(?:time ?zone|zeitzone|times(?:tamps)?(?: are)?(?: given)? in)\\W{0,3}(?:utc|gmt)\\b(?! ?[+/-])");
    private static final Pattern SHIFTED = Pattern.compile("(?i)(?:utc|gmt) ?([+-]\\d{1,2})(?::?([0-5]\\d))?(?!\\d)");

    static {
        region("Europe/Brussels", 1, "cet", "cest");
        region("Europe/Berlin", 1, "mez", "mesz");
        region("Europe/Helsinki", 2, "eet", "eest");
        region("Europe/Lisbon", 0, "wet", "west");
        region("America/New_York", -5, "est", "edt");
        region("America/Chicago", -6, "cst", "cdt");
        region("America/Denver", -7, "mst", "mdt");
        region("America/Los_Angeles", -8, "pst", "pdt");
        region("Australia/Sydney", 10, "aest", "aedt");
        ABBREVIATIONS.put("bst", new Abbreviation(ZoneId.of("Europe/London"), ZoneOffset.ofHours(1)));
    }

    private ZoneNames() {}

    private static void region(String zone, int winterHours, String winter, String summer) {
        ABBREVIATIONS.put(winter, new Abbreviation(ZoneId.of(zone), ZoneOffset.ofHours(winterHours)));
        ABBREVIATIONS.put(summer, new Abbreviation(ZoneId.of(zone), ZoneOffset.ofHours(winterHours + 1)));
    }

    static @Nullable Abbreviation abbreviation(String text) {
        return ABBREVIATIONS.get(text.toLowerCase(Locale.ROOT));
    }

    /** Whether the text above a table says that its times are in UTC. */
    public static boolean saysUniversal(String titles) {
        return TITLED.matcher(titles).find();
    }

    /** The clock that a column's name settles. EST and its like do not: files use them with and without summer time. */
    public static @Nullable ZoneId inHeader(String header) {
        Matcher shifted = SHIFTED.matcher(header);
        if (shifted.find() && Math.abs(Integer.parseInt(shifted.group(1))) <= 14) {
            int minutes = shifted.group(2) == null ? 0 : Integer.parseInt(shifted.group(2));
            return ZoneOffset.ofHoursMinutes(
                    Integer.parseInt(shifted.group(1)), shifted.group(1).startsWith("-") ? -minutes : minutes);
        }
        String words = Names.words(header);
        if (words.contains("gmt bst")) {
            return ZoneId.of("Europe/London");
        }
        if (UNIVERSAL.matcher(words).find()) {
            return ZoneOffset.UTC;
        }
        return Arrays.stream(words.split(" ", -1))
                .map(ABBREVIATIONS::get)
                .filter(Objects::nonNull)
                .map(Abbreviation::zone)
                .filter(zone -> zone.getId().startsWith("Europe/"))
                .findFirst()
                .orElse(null);
    }
}
