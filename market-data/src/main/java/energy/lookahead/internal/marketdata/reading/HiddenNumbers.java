package energy.lookahead.internal.marketdata.reading;

import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.time.TimeMarks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times that are really a date and the number of a period, so that a day may count on to 25 or hold a filler. */
record HiddenNumbers(List<Entry> entries, NumberedPeriods.Numbering numbering) {
    private static final Pattern DATE_AND_HOUR = Pattern.compile("(.{6,30}) (?:HE ?)?(\\d\\d?)");
    private static final Pattern DATE_AND_CLOCK = Pattern.compile("(.{5,30}) (\\d\\d?):(\\d\\d)");
    private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):(\\d\\d)");
    private static final int DAY_MINUTES = 1440;

    /** Cells such as {@code 11/03/2024 24}. Hours from 0 to 23 are times of day, and are left alone. */
    static Optional<HiddenNumbers> ofHours(List<Entry> entries, boolean ending) {
        List<Entry> numbered = new ArrayList<>();
        boolean late = false;
        for (Entry entry : entries) {
            Matcher cell = DATE_AND_HOUR.matcher(entry.time());
            if (!entry.end().isEmpty()
                    || !cell.matches()
                    || cell.group(1).contains(":")
                    || Integer.parseInt(cell.group(2)) == 0) {
                return Optional.empty();
            }
            late |= Integer.parseInt(cell.group(2)) >= 24;
            numbered.add(entry.numbered(cell.group(1), Integer.parseInt(cell.group(2)), entry.repeat()));
        }
        return ending || late
                ? Optional.of(
                        new HiddenNumbers(numbered, new NumberedPeriods.Numbering("hour", true, 0, TimeMarks.END)))
                : Optional.empty();
    }

    /** Equal ranges such as {@code 00-01}, of which one passes 24:00 or is {@code skipped} by the clocks. */
    static Optional<HiddenNumbers> ofRanges(List<Entry> entries, Predicate<Entry> skipped) {
        List<Entry> numbered = new ArrayList<>();
        boolean counted = false;
        int usual = 0;
        for (Entry entry : entries) {
            Matcher start = DATE_AND_CLOCK.matcher(entry.time());
            Matcher end = CLOCK.matcher(entry.end());
            if (!end.matches() || !start.matches()) {
                return Optional.empty();
            }
            int from = Integer.parseInt(start.group(2)) * 60 + Integer.parseInt(start.group(3));
            int to = Integer.parseInt(end.group(1)) * 60 + Integer.parseInt(end.group(2));
            int minutes = Math.floorMod(to - from, DAY_MINUTES);
            if (minutes == 0 || 60 % minutes != 0 || from % minutes != 0 || (usual != 0 && minutes != usual)) {
                return Optional.empty();
            }
            usual = minutes;
            counted = counted || to > DAY_MINUTES || (from < DAY_MINUTES / 6 && skipped.test(entry));
            numbered.add(entry.numbered(start.group(1), from / minutes + 1, entry.repeat()));
        }
        return counted
                ? Optional.of(new HiddenNumbers(
                        numbered, new NumberedPeriods.Numbering("period", false, 60L * usual, TimeMarks.END)))
                : Optional.empty();
    }
}
