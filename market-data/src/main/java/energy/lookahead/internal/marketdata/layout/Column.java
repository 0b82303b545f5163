package energy.lookahead.internal.marketdata.layout;

import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.text.Repeat;
import energy.lookahead.internal.marketdata.time.DateOrder;
import energy.lookahead.internal.marketdata.time.Stamp;
import energy.lookahead.internal.marketdata.time.TimeParser;
import energy.lookahead.internal.marketdata.time.ZoneNames;
import energy.lookahead.internal.marketdata.values.Amount;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column, and what its first values show it to hold. */
public record Column(int index, String name, String label, Kind kind, List<String> sample) {
    private static final int SAMPLE_SIZE = 200;
    private static final Pattern CLOCK_RANGE = Pattern.compile("(\\d\\d?)(:\\d\\d)? ?[-\u2013] ?(\\d\\d?)(:\\d\\d)?");

    /** Such as POS_04_08: a direction, and the hours from and to. */
    private static final Pattern BLOCK = Pattern.compile("(?i)(?:(pos|neg|negpos)[_ ])?([012]\\d)_([012]\\d)");

    enum Kind {
        EMPTY,
        STAMP,
        TIME_OF_DAY,
        BLOCK,
        NUMBER,
        TEXT
    }

    static List<Column> profile(Table table, Heading heading) {
        int dated = heading.body(table).findFirst().map(Heading::stampColumn).orElse(-1);
        List<List<String>> samples = heading.names().stream()
                .<List<String>>map(name -> new ArrayList<>())
                .toList();
        heading.body(table)
                .takeWhile(row -> samples.stream().anyMatch(sample -> sample.size() < SAMPLE_SIZE))
                .filter(row -> (row.width() > 1 || TimeParser.isStamp(row.cell(0)))
                        && (dated < 0 || Body.hasDigit(row.cell(dated))))
                .forEach(row -> {
                    for (int i = 0; i < samples.size(); i++) {
                        if (samples.get(i).size() < SAMPLE_SIZE
                                && !Amount.isBlank(row.cell(i))
                                && !Amount.isFailure(row.cell(i))) {
                            samples.get(i).add(row.cell(i));
                        }
                    }
                });
        return IntStream.range(0, samples.size())
                .mapToObj(i -> new Column(
                        i,
                        heading.names().get(i),
                        heading.label(i),
                        kind(heading.names().get(i), samples.get(i)),
                        samples.get(i)))
                .toList();
    }

    private static Kind kind(String name, List<String> sample) {
        boolean timeName = Vocabulary.TIME.names(name) || Vocabulary.ISSUE.names(name);
        if (sample.isEmpty()) {
            return Kind.EMPTY;
        }
        if (mostly(sample, BLOCK.asMatchPredicate())) {
            return Kind.BLOCK;
        }
        if (!Vocabulary.PRICE.names(name) || timeName) {
            if (mostly(
                    sample,
                    cell -> TimeParser.isStamp(Entry.startOf(Repeat.unmarked(cell)))
                            || (timeName && TimeParser.isSerial(cell)))) {
                return Kind.STAMP;
            }
            if (mostly(sample, cell -> TimeParser.timeOfDay(Entry.startOf(clockText(cell))) != null)) {
                return Kind.TIME_OF_DAY;
            }
        }
        return mostly(sample, cell -> Amount.of(cell) != null) ? Kind.NUMBER : Kind.TEXT;
    }

    static boolean mostly(List<String> sample, Predicate<String> test) {
        return 2 * sample.stream().filter(test).count() >= sample.size();
    }

    /** Writes the ranges 00-01 and 00:00-01:00 so that they cannot be taken for a time with an offset. */
    static String clockText(String marked) {
        String cell = Repeat.unmarked(marked);
        if (cell.indexOf('_') < 0 && cell.indexOf('-') < 0 && cell.indexOf('\u2013') < 0) {
            return cell;
        }
        Matcher block = BLOCK.matcher(cell);
        if (block.matches()) {
            return block.group(2) + ":00 - " + block.group(3) + ":00";
        }
        Matcher range = CLOCK_RANGE.matcher(cell);
        return range.matches()
                ? range.group(1) + Objects.requireNonNullElse(range.group(2), ":00") + " - " + range.group(3)
                        + Objects.requireNonNullElse(range.group(4), ":00")
                : cell;
    }

    /** What of a cell tells series apart. */
    String keyText(String cell) {
        if (kind != Kind.BLOCK) {
            return cell;
        }
        Matcher block = BLOCK.matcher(cell);
        return block.matches() ? Objects.requireNonNullElse(block.group(1), "") : cell;
    }

    public boolean is(Vocabulary role) {
        return role.names(name);
    }

    boolean matches(Pattern letters) {
        return letters.matcher(Names.letters(name)).matches();
    }

    /** The name, or the column's place if it has none. */
    public String title() {
        return name.isEmpty() ? "column " + (index + 1) : name;
    }

    Stream<Stamp> stamps() {
        return sample.stream()
                .map(Entry::startOf)
                .flatMap(text -> Optional.ofNullable(TimeParser.parseOrSerial(text, null))
                        .or(() -> Optional.ofNullable(TimeParser.parse(text, DateOrder.MONTH_FIRST)))
                        .stream());
    }

    /** Whether its times need no zone from elsewhere. */
    boolean isAbsolute() {
        return ZoneNames.inHeader(label) instanceof ZoneOffset
                || (kind != Kind.TIME_OF_DAY
                        && kind != Kind.BLOCK
                        && stamps().allMatch(stamp -> stamp.offset() != null));
    }

    boolean holdsOnlyDates() {
        return stamps().allMatch(stamp ->
                stamp.offset() == null && stamp.local().toLocalTime().equals(LocalTime.MIDNIGHT));
    }

    static int indexOf(@Nullable Column column) {
        return column == null ? -1 : column.index();
    }
}
