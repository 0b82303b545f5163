package energy.lookahead.internal.marketdata.time;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some publishers give the day on which clocks go forward 24 hours all the same, and fill the spare one with zeros, a copy or
 * a mean. Where rows are named by their end, the spare hour may be the one that ends at 02:00 or that which ends at 03:00.
 */
public final class SpringFiller {
    /** Half a cent, which a mean may be off by once it is rounded. */
    private static final double ROUNDING = 0.005001;

    private final List<Moment> day;
    private final ZoneOffsetTransition change;

    /** Which rows are taken for the filler when their values do not show it. */
    public enum Habit {
        /** None: a time that does not exist more likely means a wrong zone. */
        UNKNOWN,
        /** Those within the hour that the clocks skip. */
        SKIPPED_HOUR,
        /** Those whose end is a time that the clocks skip, as ISO New England has it. */
        SKIPPED_END
    }

    private SpringFiller(List<Moment> day, ZoneOffsetTransition change) {
        this.day = day;
        this.change = change;
    }

    public static List<Moment> leftOut(
            List<Moment> moments, ZoneId zone, boolean namedByEnd, Habit habit, Consumer<String> notices) {
        Set<Moment> fillers = Collections.newSetFromMap(new IdentityHashMap<>());
        Map<ZoneOffsetTransition, List<Moment>> days = new TreeMap<>();
        Map<LocalDate, ZoneOffsetTransition> changes = new HashMap<>();
        for (Moment moment : moments) {
            ZoneOffsetTransition change = moment.stamp().offset() == null
                    ? zone.getRules().getTransition(moment.stamp().local())
                    : null;
            if (change != null && change.isGap()) {
                changes.put(change.getDateTimeBefore().toLocalDate(), change);
            }
        }
        if (changes.isEmpty()) {
            return moments;
        }
        for (Moment moment : moments) {
            ZoneOffsetTransition change = changes.get(moment.stamp().local().toLocalDate());
            if (change != null && moment.stamp().offset() == null && !Double.isNaN(moment.value())) {
                days.computeIfAbsent(change, key -> new ArrayList<>()).add(moment);
            }
        }
        days.forEach((change, day) -> {
            day.sort(Comparator.comparing(moment -> moment.stamp().local()));
            List<Moment> found = new SpringFiller(day, change).find(namedByEnd, habit);
            if (!found.isEmpty()) {
                fillers.addAll(found);
                notices.accept(found.get(0).entry().origin() + (found.size() > 1 ? " with the rest of its hour" : "")
                        + " is left out as a filler, since "
                        + change.getDateTimeBefore().toLocalDate() + " is a short day in " + zone
                        + ". A file that keeps one clock in summer and winter needs that clock as its zone.");
            }
        });
        return moments.stream().filter(moment -> !fillers.contains(moment)).toList();
    }

    private List<Moment> find(boolean namedByEnd, Habit habit) {
        List<Moment> skippedHour = rows(namedByEnd ? 1 : 0);
        List<Moment> skippedEnd = rows(0);
        boolean whole =
                day.size() >= 20 && day.get(day.size() - 1).stamp().local().getHour() >= 23;
        if (!whole || skippedHour.isEmpty() || skippedEnd.size() != skippedHour.size()) {
            return List.of();
        }
        List<List<Moment>> candidates =
                habit == Habit.SKIPPED_END ? List.of(skippedEnd, skippedHour) : List.of(skippedHour, skippedEnd);
        return Stream.<Predicate<List<Moment>>>of(this::areZero, this::areCopies, this::areMeans)
                .flatMap(sign -> candidates.stream().filter(rows -> isInside(rows) && sign.test(rows)))
                .findFirst()
                .orElse(habit == Habit.UNKNOWN ? List.of() : candidates.get(0));
    }

    /** Those whose time, so many seconds earlier, is skipped. */
    private List<Moment> rows(int earlierSeconds) {
        return day.stream()
                .filter(moment -> {
                    LocalDateTime time = moment.stamp().local().minusSeconds(earlierSeconds);
                    return !time.isBefore(change.getDateTimeBefore()) && time.isBefore(change.getDateTimeAfter());
                })
                .toList();
    }

    /** Amid equal values nothing looks like a filler. */
    private boolean isInside(List<Moment> rows) {
        int first = day.indexOf(rows.get(0));
        return first > 0
                && first + rows.size() < day.size()
                && day.subList(first - 1, first + rows.size() + 1).stream()
                                .mapToDouble(Moment::value)
                                .distinct()
                                .count()
                        > 1;
    }

    private boolean areZero(List<Moment> rows) {
        return are(rows, 0, i -> 0) && beside(rows, -1) != 0 && beside(rows, rows.size()) != 0;
    }

    private boolean areCopies(List<Moment> rows) {
        int count = rows.size();
        return are(rows, 0, i -> beside(rows, -1))
                || are(rows, 0, i -> beside(rows, count))
                || are(rows, 0, i -> beside(rows, i - count))
                || are(rows, 0, i -> beside(rows, i + count));
    }

    private boolean areMeans(List<Moment> rows) {
        double before = beside(rows, -1);
        double rise = beside(rows, rows.size()) - before;
        double tolerance = Math.min(ROUNDING, Math.abs(rise) / 100);
        return are(rows, tolerance, i -> before + rise * (i + 1) / (rows.size() + 1))
                || are(rows, tolerance, i -> before + rise / 2);
    }

    private static boolean are(List<Moment> rows, double tolerance, IntToDoubleFunction expected) {
        return IntStream.range(0, rows.size())
                .allMatch(i -> Math.abs(rows.get(i).value() - expected.applyAsDouble(i)) <= tolerance);
    }

    /** The value so many rows from the first of these; NaN beyond the day. */
    private double beside(List<Moment> rows, int distance) {
        int index = day.indexOf(rows.get(0)) + distance;
        return index < 0 || index >= day.size() ? Double.NaN : day.get(index).value();
    }
}
