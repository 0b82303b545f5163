package energy.lookahead.internal.marketdata.syntax;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.values.Amount;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table within a JSON document: its longest list of objects or pairs, its lists of plain values side by side, or a row of
 * values from a start at a step. Lists of the same shape become one table with a column {@code series}. Nested keys are
 * joined with a point.
 */
public final class JsonTable {
    private static final Map<String, Pattern> SHARED_KEYS =
            new TreeMap<>(Map.of("currency", Pattern.compile("currency"), "unit", Pattern.compile("units?")));
    private static final int MOST_COLUMNS = 2000;
    private static final int MOST_LISTS = 20_000;

    private final String name;
    private final Set<String> notices = new LinkedHashSet<>();

    /** The rows that one list gives. */
    private record Part(JsonList list, List<String> columns, List<Row> rows) {}

    private JsonTable(String name) {
        this.name = name;
    }

    public static Table read(String name, String text) {
        JsonTable reader = new JsonTable(name);
        List<Row> rows = reader.stacked(reader.parts(JsonList.within(JsonValue.parse(name, text))));
        return new Table(name, "", false, rows, List.copyOf(reader.notices));
    }

    private List<Part> parts(List<JsonList> all) {
        List<JsonList> outer = all.stream().filter(list -> !list.nested()).toList();
        if (outer.isEmpty()) {
            return List.of();
        }
        JsonList longest = longest(outer);
        List<Part> inner = innerParts(all, longest);
        if (!inner.isEmpty()) {
            return inner;
        }
        List<JsonList> kin = outer.stream()
                .filter(list -> list.isPlain() == longest.isPlain())
                .toList();
        if (!longest.isPlain()) {
            return alike(kin.stream().map(this::entries).toList(), entries(longest));
        }
        List<JsonList> beside = kin.stream()
                .filter(list -> list.items().size() == longest.items().size())
                .toList();
        List<Part> stepped = beside.stream().anyMatch(JsonList::isOfTimes) ? List.of() : stepped(kin);
        return stepped.isEmpty() ? List.of(sideBySide(beside)) : stepped;
    }

    private static JsonList longest(List<JsonList> lists) {
        return Collections.max(
                lists,
                Comparator.comparingInt((JsonList list) -> list.items().size()).thenComparing(list -> !list.isPlain()));
    }

    /** Lists within a list hold the data if that list has no times, or each of its entries holds many. Else empty. */
    private List<Part> innerParts(List<JsonList> all, JsonList outer) {
        List<JsonList> nested = all.stream().filter(JsonList::nested).toList();
        List<JsonList> timed = nested.stream().filter(JsonList::hasTimedEntries).toList();
        List<Part> parts;
        if (!timed.isEmpty()) {
            parts = alike(timed.stream().map(this::entries).toList(), entries(longest(timed)));
        } else if (nested.stream().anyMatch(JsonList::isOfTimes)) {
            IdentityHashMap<JsonValue, List<JsonList>> byObject = new IdentityHashMap<>();
            nested.stream()
                    .filter(JsonList::isPlain)
                    .forEach(list -> byObject.computeIfAbsent(list.place().object(), object -> new ArrayList<>())
                            .add(list));
            List<Part> found = nested.stream()
                    .filter(JsonList::isOfTimes)
                    .map(times ->
                            sideBySide(requireNonNull(byObject.get(times.place().object())).stream()
                                    .filter(list ->
                                            list.items().size() == times.items().size())
                                    .toList()))
                    .toList();
            parts = alike(found, found.get(0));
        } else {
            parts = stepped(nested);
        }
        long rows = parts.stream().mapToLong(part -> part.rows().size()).sum();
        boolean outerHasTimes = outer.hasTimedEntries()
                || all.stream()
                        .anyMatch(list -> !list.nested()
                                && list.isOfTimes()
                                && list.items().size() == outer.items().size());
        return !outerHasTimes || rows >= 2L * outer.items().size() ? parts : List.of();
    }

    private static List<Part> alike(List<Part> parts, Part model) {
        return parts.stream()
                .filter(part -> part.columns().equals(model.columns()))
                .toList();
    }

    private Part entries(JsonList list) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<Row> rows = new ArrayList<>();
        for (JsonValue item : list.items()) {
            List<String> cells = new ArrayList<>();
            flatten("", item, columns, cells);
            rows.add(Row.of(item.line(), cells));
        }
        return new Part(list, List.copyOf(columns.keySet()), rows);
    }

    private void flatten(String path, JsonValue value, Map<String, Integer> columns, List<String> cells) {
        String prefix = path.isEmpty() ? "" : path + ".";
        value.fields().forEach((key, field) -> flatten(prefix + key, field, columns, cells));
        for (int i = 0; i < value.items().size(); i++) {
            flatten(prefix + "column " + (i + 1), value.items().get(i), columns, cells);
        }
        if (value.kind() != JsonValue.Kind.PLAIN) {
            return;
        }
        int column = Objects.requireNonNullElse(columns.putIfAbsent(path, columns.size()), columns.size() - 1);
        if (column >= MOST_COLUMNS) {
            throw new Origin(name, value.line())
                    .error("the entries of this list are not rows; give one object for each interval");
        }
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, value.text());
    }

    private static Part sideBySide(List<JsonList> lists) {
        List<JsonValue> first = lists.get(0).items();
        return new Part(
                lists.get(0),
                lists.stream().map(list -> list.place().key()).toList(),
                IntStream.range(0, first.size())
                        .mapToObj(i -> Row.of(
                                first.get(i).line(),
                                lists.stream()
                                        .map(list -> list.items().get(i).text())
                                        .toList()))
                        .toList());
    }

    private List<Part> stepped(List<JsonList> lists) {
        List<JsonList> numbers = lists.stream()
                .filter(list -> list.isPlain()
                        && !list.isOfTimes()
                        && list.items().stream().anyMatch(item -> Amount.of(item.text()) != null))
                .limit(MOST_LISTS + 1L)
                .toList();
        if (numbers.size() > MOST_LISTS) {
            // So many are the cells of rows, and not series.
            return List.of();
        }
        boolean oneKey =
                numbers.stream().map(list -> list.place().key()).distinct().count() == 1;
        List<Part> parts = new ArrayList<>();
        for (JsonList list : numbers) {
            JsonList.Stepping stepping = list.stepping();
            if (stepping != null) {
                if (!stepping.notice().isEmpty()) {
                    notices.add(stepping.notice());
                }
                parts.add(new Part(
                        list,
                        List.of("start", Table.ELAPSED, oneKey ? list.place().key() : "value"),
                        IntStream.range(0, list.items().size())
                                .mapToObj(i -> Row.of(
                                        list.items().get(i).line(),
                                        List.of(
                                                stepping.start(),
                                                String.valueOf(i * stepping.seconds()),
                                                list.items().get(i).text())))
                                .toList()));
            }
        }
        return parts;
    }

    private List<Row> stacked(List<Part> parts) {
        if (parts.isEmpty()) {
            return List.of();
        }
        if (parts.size() > MOST_LISTS) {
            throw Limits.exceeded(name, MOST_LISTS + " lists");
        }
        List<String> columns = parts.get(0).columns();
        Map<String, List<String>> constants = new LinkedHashMap<>();
        SHARED_KEYS.forEach((column, key) -> constants.put(
                column, parts.stream().map(part -> part.list().said(key)).toList()));
        constants.put("series", names(parts));
        constants
                .entrySet()
                .removeIf(constant -> constant.getValue().stream().allMatch(String::isEmpty)
                        || (SHARED_KEYS.containsKey(constant.getKey()) && columns.contains(constant.getKey())));
        List<Row> rows = new ArrayList<>(List.of(row(1, constants.keySet(), columns)));
        for (int i = 0; i < parts.size(); i++) {
            int part = i;
            List<String> own =
                    constants.values().stream().map(cells -> cells.get(part)).toList();
            parts.get(i).rows().forEach(row -> rows.add(row(row.line(), own, row.cells())));
            Limits.requireRows(name, rows.size());
        }
        return rows;
    }

    /** Their keys where those differ, else the words around them that do. Lists that nothing tells apart are one series. */
    private static List<String> names(List<Part> parts) {
        List<String> keys =
                parts.stream().map(part -> part.list().place().key()).toList();
        if (parts.size() > 1
                && Set.copyOf(keys).size() == keys.size()
                && keys.stream().noneMatch(JsonValue::isTime)) {
            return keys;
        }
        List<List<String>> labels =
                parts.stream().map(part -> part.list().labels()).toList();
        Set<String> common = new HashSet<>(labels.get(0));
        labels.forEach(common::retainAll);
        return labels.stream()
                .map(own ->
                        own.stream().filter(label -> !common.contains(label)).collect(Collectors.joining(" ")))
                .toList();
    }

    private static Row row(int line, Collection<String> constants, Collection<String> cells) {
        return new Row(line, Stream.concat(constants.stream(), cells.stream()).toList());
    }
}
