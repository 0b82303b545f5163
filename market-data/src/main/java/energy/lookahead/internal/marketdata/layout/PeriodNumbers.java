package energy.lookahead.internal.marketdata.layout;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.text.Repeat;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The numbers of a day's hours or periods, and how a column of them is known whatever its heading. */
public final class PeriodNumbers {
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:hour|he?|qh?|p)? ?(\\d{1,4})(?:[:.,]00?){0,2}");
    private static final List<Integer> IN_A_DAY = List.of(24, 48, 96, 144, 288);
    private static final int DAYS_SEARCHED = 5;

    private static final int ROWS_COMPARED = 20_000;

    private PeriodNumbers() {}

    /** Negative if the text is no such number. */
    public static int parse(String text) {
        Matcher number = NUMBER.matcher(text);
        return number.matches() ? Integer.parseInt(number.group(1)) : -1;
    }

    /** The periods of a usual day, of which this many are a whole day, short or long. 0 if they are none. */
    public static int usualCount(int count) {
        return IN_A_DAY.stream()
                .filter(usual -> Math.abs(count - usual) <= usual / 24)
                .findFirst()
                .orElse(0);
    }

    /** Of the columns that count through some date's whole day, the first that does so most finely. */
    static @Nullable Column find(List<Column> columns, Function<Row, String> date, Stream<Row> rows) {
        List<Column> candidates = columns.stream()
                .filter(column -> !column.sample().isEmpty()
                        && Column.mostly(column.sample(), cell -> parse(Repeat.unmarked(cell)) >= 0))
                .toList();
        Map<String, List<BitSet>> seen = new HashMap<>();
        rows.takeWhile(row -> !candidates.isEmpty()).forEach(row -> {
            List<BitSet> day = seen.size() < DAYS_SEARCHED
                    ? seen.computeIfAbsent(
                            date.apply(row),
                            key -> candidates.stream()
                                    .map(column -> new BitSet())
                                    .toList())
                    : seen.get(date.apply(row));
            for (int i = 0; day != null && i < day.size(); i++) {
                int number = parse(Repeat.unmarked(row.cell(candidates.get(i).index())));
                day.get(i).set(number < 0 ? 0 : number + 1);
            }
        });
        Column best = null;
        int finest = 0;
        for (int i = 0; i < candidates.size(); i++) {
            int column = i;
            int count = seen.values().stream()
                    .mapToInt(day -> periods(day.get(column)))
                    .max()
                    .orElse(0);
            if (count > finest) {
                best = candidates.get(i);
                finest = count;
            }
        }
        return best;
    }

    /** Bit 0 stands for cells with no number. A clock change may skip an hour's numbers. */
    private static int periods(BitSet shifted) {
        BitSet numbers = shifted.get(1, Math.max(1, shifted.length()));
        int first = numbers.nextSetBit(0);
        int usual = first == 0 || first == 1 ? usualCount(numbers.length() - first) : 0;
        return numbers.cardinality() >= usual - usual / 24 ? usual : 0;
    }

    /** Whether one column takes several values within an hour of another, and keeps to that hour. */
    static boolean divides(Column periods, Column hours, Stream<Row> rows) {
        Map<String, Set<String>> hoursByPeriod = new HashMap<>();
        rows.limit(ROWS_COMPARED)
                .forEach(row -> hoursByPeriod
                        .computeIfAbsent(row.cell(periods.index()), period -> new HashSet<>())
                        .add(row.cell(hours.index())));
        return hoursByPeriod.size()
                        > 3
                                * hoursByPeriod.values().stream()
                                        .flatMap(Set::stream)
                                        .distinct()
                                        .count()
                                / 2
                && Column.mostly(
                        List.copyOf(hoursByPeriod.keySet()),
                        period -> requireNonNull(hoursByPeriod.get(period)).size() <= 2);
    }
}
