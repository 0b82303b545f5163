package energy.lookahead.internal.marketdata.syntax;

import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.time.Stamp;
import energy.lookahead.internal.marketdata.time.TimeParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list in a JSON document, and what the objects around it say of it.
 *
 * @param nested whether it stands within an entry of another list
 */
record JsonList(Place place, List<JsonValue> items, boolean nested) {
    private static final Pattern START =
            Pattern.compile("(point|period|time)?(start|from|begin|first|t0)(time|date|datetime|timestamp|at|utc)*");
    private static final Pattern LAST =
            Pattern.compile("(point|period|time)?(end|to|last|until)(time|date|datetime|timestamp|at|utc)*");
    private static final Pattern STEP = Pattern.compile(
            "(?:point|time|slot|period)?(?:interval|step|resolution|freq|frequency|period|duration|granularity|dt)(?:length|size)?(?:in)?(|ms|s|secs?|seconds|m|mins?|minutes|h|hours)");
    private static final Pattern SPAN =
            Pattern.compile("(?:pt)?(\\d{1,8})? ?(|ms|s|secs?|seconds?|m|t|mins?|minutes?|h|hours?|hourly)");

    /** Of an object around a list. More are data, and no description of it. */
    private static final int MOST_KEYS = 100;

    /** The key under which a value stands, and the object that has this key. */
    record Place(String key, JsonValue object, @Nullable Place outer) {
        /** From here outwards. */
        Stream<Place> chain() {
            return Stream.iterate(this, Objects::nonNull, Place::outer);
        }
    }

    /** A row of values is timed by a start and a step. {@code notice} is empty unless the step's unit is assumed. */
    record Stepping(String start, long seconds, String notice) {}

    /** All the lists of a document, in its order. */
    static List<JsonList> within(JsonValue document) {
        List<JsonList> found = new ArrayList<>();
        collect(document, new Place("", document, null), false, found);
        return found;
    }

    private static void collect(JsonValue value, Place place, boolean nested, List<JsonList> found) {
        if (!value.items().isEmpty()) {
            found.add(new JsonList(place, value.items(), nested));
            value.items().stream()
                    .filter(item -> item.kind() == JsonValue.Kind.OBJECT)
                    .forEach(item -> collect(item, place, true, found));
        }
        value.fields().forEach((key, field) -> {
            if (field.kind() != JsonValue.Kind.PLAIN) {
                collect(field, new Place(key, value, place), nested, found);
            }
        });
    }

    boolean isPlain() {
        return items.get(0).kind() == JsonValue.Kind.PLAIN;
    }

    boolean isOfTimes() {
        return JsonValue.isTime(items.get(0).text());
    }

    boolean hasTimedEntries() {
        return !items.get(0).time().isEmpty();
    }

    /** The plain values around it, nearest first. Those of a block beside it, such as {@code meta}, count too. */
    private Stream<Map.Entry<String, JsonValue>> surroundings() {
        return place.chain()
                .map(at -> at.object().fields())
                .flatMap(fields -> Stream.concat(
                        fields.entrySet().stream().limit(MOST_KEYS),
                        fields.values().stream()
                                .limit(MOST_KEYS)
                                .filter(block -> block.fields().size() <= MOST_KEYS
                                        && block.fields().values().stream()
                                                .allMatch(field -> field.items().isEmpty()))
                                .flatMap(block -> block.fields().entrySet().stream())))
                .filter(field -> !field.getValue().text().isEmpty());
    }

    /** The nearest value under such a key; empty if there is none. */
    String said(Pattern key) {
        return surroundings()
                .filter(field -> key.matcher(Names.letters(field.getKey())).matches())
                .map(field -> field.getValue().text())
                .findFirst()
                .orElse("");
    }

    /** The keys and the words around it, outermost first, of which some may tell it from its like. */
    List<String> labels() {
        List<String> labels = new ArrayList<>();
        place.chain().forEach(at -> {
            labels.add(0, at.key());
            labels.addAll(
                    0,
                    at.object().fields().entrySet().stream()
                            .limit(MOST_KEYS)
                            .filter(field -> !Names.letters(field.getKey()).matches("units?|currency"))
                            .map(field -> field.getValue().text())
                            .filter(text ->
                                    !JsonValue.isTime(text) && text.chars().anyMatch(Character::isLetter))
                            .toList());
        });
        return labels.stream()
                .filter(label -> !label.isEmpty() && !JsonValue.isTime(label))
                .distinct()
                .toList();
    }

    /** Null unless a start and a step stand around it. */
    @Nullable
    Stepping stepping() {
        String start = isPlain() ? said(START) : "";
        if (!JsonValue.isTime(start)) {
            return null;
        }
        return surroundings()
                .flatMap(field -> {
                    Matcher key = STEP.matcher(Names.letters(field.getKey()));
                    Matcher span = SPAN.matcher(field.getValue().text().toLowerCase(Locale.ROOT));
                    return key.matches() && span.matches()
                            ? Stream.of(stepping(
                                    start,
                                    span.group(1) == null ? 1 : Long.parseLong(span.group(1)),
                                    span.group(2).isEmpty() ? key.group(1) : span.group(2)))
                            : Stream.empty();
                })
                .findFirst()
                .orElse(null);
    }

    /** Intervals last from a minute to an hour, so only 1 and 60 leave doubt of their unit, and a last time settles that. */
    private Stepping stepping(String start, long count, String unit) {
        if (!unit.isEmpty()) {
            long seconds = unit.equals("ms")
                    ? count / 1000
                    : count * (unit.startsWith("s") ? 1 : unit.startsWith("h") ? 3600 : 60);
            return new Stepping(start, seconds, "");
        }
        if (count != 1 && count != 60) {
            return new Stepping(start, count < 60 ? 60 * count : count < 60_000 ? count : count / 1000, "");
        }
        Stamp first = TimeParser.parse(start, null);
        Stamp last = TimeParser.parse(said(LAST), null);
        if (first != null && last != null && items.size() > 1) {
            return new Stepping(start, (last.wallSeconds() - first.wallSeconds()) / items.size() > 60 ? 3600 : 60, "");
        }
        return new Stepping(
                start, 3600, "The step " + count + " has no unit, and is read as an hour; write it like 1h or 1m.");
    }
}
