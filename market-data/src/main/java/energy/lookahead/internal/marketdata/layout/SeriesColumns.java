package energy.lookahead.internal.marketdata.layout;

import energy.lookahead.internal.marketdata.exports.KnownExport;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import energy.lookahead.internal.marketdata.values.PriceUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The columns that hold a table's series, and those that tell the rows of different series apart. */
final class SeriesColumns {
    private static final Pattern UNIT_SUFFIX =
            Pattern.compile("(?i)(?<=\\S)\\s*[\\[(（][^\\])]*(wh|€|\\beur\\b|\\b[dns][koe]k\\b|\\$)[^\\])]*[\\])）].*");
    private static final int TIMES_COMPARED = 50;

    final List<Column> keys;
    final Map<String, Column> values = new LinkedHashMap<>();

    /** The value that a column has in the rows that a known export is read from unless others are named. */
    final Map<Column, String> usual = new LinkedHashMap<>();

    private final KnownExport export;
    private final Body body;
    private final String unitOfRows;

    /** {@code open} offers all series, and not only those that a known export is read for. */
    SeriesColumns(List<Column> columns, Body body, boolean open) {
        this.body = body;
        export = body.heading().export();
        List<Column> rest = columns.stream()
                .filter(column -> !body.times().uses(column) && !column.is(Vocabulary.UNIT))
                .toList();
        export.only()
                .forEach((name, value) -> rest.stream()
                        .filter(column -> Names.letters(column.name()).equals(name))
                        .forEach(column -> usual.put(column, value)));
        List<Column> found = findKeys(rest);
        keys = columns.stream()
                .filter(column -> found.contains(column)
                        || column.kind() == Column.Kind.BLOCK
                        || (open && usual.containsKey(column)))
                .toList();
        List<Column> known = rest.stream().filter(this::isKnown).toList();
        for (Column column : open || known.isEmpty() ? findValues(rest) : known) {
            String name = export.seriesName(UNIT_SUFFIX.matcher(column.title()).replaceFirst(""));
            values.put(
                    !values.containsKey(name)
                            ? name
                            : values.containsKey(column.title()) ? name + " " + (column.index() + 1) : column.title(),
                    column);
        }
        unitOfRows = columns.stream()
                .filter(column -> column.is(Vocabulary.UNIT))
                .flatMap(column -> column.sample().stream().distinct())
                .collect(Collectors.joining(" "));
    }

    /** Whether it is one that a known export is read for. */
    boolean isKnown(Column column) {
        Pattern known = export.prices();
        return known != null && column.matches(known);
    }

    private List<Column> findKeys(List<Column> rest) {
        Pattern known = export.keys();
        if (known != null) {
            return rest.stream().filter(column -> column.matches(known)).toList();
        }
        List<Column> texts = rest.stream()
                .filter(column ->
                        column.kind() == Column.Kind.TEXT && !column.is(Vocabulary.KEY) && !column.is(Vocabulary.PRICE))
                .toList();
        Set<Column> varying = texts.isEmpty() ? Set.of() : varyingWithinOneTime(texts);
        return rest.stream()
                .filter(column -> varying.contains(column)
                        || (column.kind() == Column.Kind.TEXT && column.is(Vocabulary.KEY))
                        || column.is(Vocabulary.NUMBERED_KEY))
                .toList();
    }

    /** A remark or a weekday is no key: a key differs between rows for the same time. */
    private Set<Column> varyingWithinOneTime(List<Column> texts) {
        TimeColumns times = body.times();
        Map<List<String>, Row> firstRows = new HashMap<>();
        Set<Column> varying = new HashSet<>();
        body.rows().forEach(row -> {
            List<String> time = List.of(
                    times.text(row), row.cell(times.leading().index()), row.cell(Column.indexOf(times.issued())));
            Row first = firstRows.size() < TIMES_COMPARED ? firstRows.putIfAbsent(time, row) : firstRows.get(time);
            if (first != null) {
                texts.stream()
                        .filter(column -> !first.cell(column.index()).equals(row.cell(column.index())))
                        .forEach(varying::add);
            }
        });
        return varying;
    }

    private List<Column> findValues(List<Column> rest) {
        List<Column> free = rest.stream()
                .filter(column ->
                        !keys.contains(column) && !usual.containsKey(column) && column.kind() != Column.Kind.STAMP)
                .toList();
        boolean numericPrice =
                free.stream().anyMatch(column -> column.kind() == Column.Kind.NUMBER && isPriceLike(column));
        // A column full of faults is still the one that its name says: its first fault is the message to give.
        List<Column> found = free.stream()
                .filter(column -> isKnown(column)
                        || (column.kind() == Column.Kind.NUMBER
                                ? !column.is(Vocabulary.COUNTER) || isPriceLike(column)
                                : !numericPrice && (isPriceLike(column) || EnergyUnit.in(column.label()) != null)))
                .toList();
        return !found.isEmpty()
                ? found
                : free.stream()
                        .filter(column -> column.name().isEmpty() && column.kind() == Column.Kind.NUMBER)
                        .toList();
    }

    boolean isPriceLike(Column column) {
        return isKnown(column)
                ? export.unit().isEmpty()
                : Vocabulary.PRICE.names(column.label())
                        || PriceUnit.rateIn(column.label()) != null
                        || !PriceUnit.currencyIn(column.label()).isEmpty();
    }

    /** How well a column suits a user who names none; 0 for not at all. Only the best of a table are meant. */
    int fitness(Column column, Purpose purpose) {
        boolean price = isPriceLike(column);
        if (isKnown(column) && (purpose == Purpose.ANY || price != (purpose == Purpose.ENERGY))) {
            Pattern preferred = export.preferred();
            return preferred != null && column.matches(preferred) ? 6 : 5;
        }
        boolean energy = !price && EnergyUnit.in(unitOfRows + " " + column.label()) != null;
        return switch (purpose) {
            case SHARES -> price ? 1 : 2;
            case ENERGY -> price ? 0 : energy ? 3 : Vocabulary.OTHER_QUANTITY.names(column.label()) ? 2 : 1;
            case ANY ->
                price
                        ? 4
                        : energy
                                ? 2
                                : !isUnlabelled(column)
                                        ? 0
                                        : values.values().stream()
                                                                .filter(this::isUnlabelled)
                                                                .limit(2)
                                                                .count()
                                                        == 1
                                                ? 3
                                                : 1;
            default -> price ? 4 : isUnlabelled(column) ? 1 : 0;
        };
    }

    private boolean isUnlabelled(Column column) {
        return !isKnown(column)
                && !Vocabulary.OTHER_QUANTITY.names(column.label())
                && EnergyUnit.in(column.label()) == null;
    }
}
