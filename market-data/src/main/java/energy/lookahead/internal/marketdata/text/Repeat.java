package energy.lookahead.internal.marketdata.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which run of the hour that comes twice a row is marked as. Rows with the same time are in this order. */
public enum Repeat {
    UNMARKED,
    /** The first beside a B, and the second beside an unmarked one. */
    A,
    SECOND;

    /** After the hour, as in 02*, 2A and 02b:15, or after the whole time. Clocks only go back in the small hours. */
    private static final Pattern MARK = Pattern.compile(
            "(?i)(?<=(?:^|[ The]|(?:^\\d\\d?[abx*]?|:\\d\\d)[–-])0?[0-4]) ?([abx*])(?=$|:\\d\\d| ?[–-])|(?<=(?:^|[ T])0?[0-4]:\\d\\d(?::\\d\\d)?) ?([abx*])$");

    /** A column of flags has Y or true for the second run. */
    public static Repeat of(String time, String flag) {
        if (flag.equalsIgnoreCase("Y") || flag.equalsIgnoreCase("true")) {
            return SECOND;
        }
        if (!mayBeMarked(time)) {
            return UNMARKED;
        }
        Matcher mark = MARK.matcher(Entry.startOf(time));
        return !mark.find() ? UNMARKED : mark.group().strip().equalsIgnoreCase("a") ? A : SECOND;
    }

    public static String unmarked(String time) {
        return mayBeMarked(time) ? MARK.matcher(time).replaceAll("") : time;
    }

    private static boolean mayBeMarked(String time) {
        for (int i = 1; i < time.length(); i++) {
            if ("abxABX*".indexOf(time.charAt(i)) >= 0 && !Character.isLetter(time.charAt(i - 1))) {
                return true;
            }
        }
        return false;
    }
}
