package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.files.FilePattern;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * One value of a scenario. Its key decides its type, so a battery named {@code no} or {@code 007} keeps its name.
 *
 * @param pending assignments to keys within it, which take effect when it is opened as a block or a list
 * @param quantity what it measures, if it is read as a number
 */
public record Value(Source source, int line, String key, Node node, List<Assignment> pending, Quantity quantity) {
    private static final Node NOTHING = new ScalarNode(Tag.NULL, "", ScalarStyle.PLAIN);

    public Value(Source source, int line, String key, Node node) {
        this(source, line, key, node, List.of(), Quantity.NUMBER);
    }

    public Value measuring(Quantity measured) {
        return measured == quantity ? this : new Value(source, line, key, node, pending, measured);
    }

    /** One that is not written, at the place of this one. */
    public Value absent(String otherKey) {
        return new Value(source, line, otherKey, NOTHING);
    }

    public Value assigned(Assignment assignment) {
        if (assignment.hasArrived()) {
            return new Value(source.under(assignment), line, key, assignment.node());
        }
        return new Value(
                isEmpty() ? source.under(assignment) : source,
                line,
                key,
                node,
                Stream.concat(pending.stream(), Stream.of(assignment)).toList(),
                quantity);
    }

    /** Without what is pending. */
    public Value asWritten() {
        return new Value(source, line, key, node, List.of(), quantity);
    }

    public boolean isAssigned() {
        return source.layer() == Source.Layer.OPTION;
    }

    /** What its path or pattern is relative to: the scenario's folder, but the working one for an option that names a file there. */
    public Path folder() {
        return isAssigned() && FilePattern.finds(Path.of(""), text())
                ? Path.of("")
                : Objects.requireNonNullElse(file().getParent(), Path.of(""));
    }

    public Path file() {
        return source.file();
    }

    static Value of(Source source, String key, Node node) {
        return new Value(
                source, node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1), key, node);
    }

    public boolean isText() {
        return node instanceof ScalarNode && pending.isEmpty();
    }

    public boolean isEmpty() {
        return node.getTag().equals(Tag.NULL);
    }

    /** Whether it is written with a leading {@code !}, which is then no part of its text. */
    public boolean isTagged() {
        return node.getStartMark()
                .filter(mark ->
                        mark.getPointer() < mark.getBuffer().length && mark.getBuffer()[mark.getPointer()] == '!')
                .isPresent();
    }

    public boolean is(String word) {
        return pending.isEmpty()
                && node instanceof ScalarNode scalar
                && scalar.getValue().strip().equalsIgnoreCase(word);
    }

    public String text() {
        if (!pending.isEmpty()) {
            throw pending.get(0)
                    .error(key + " is a single value, and has no key "
                            + pending.get(0).head());
        }
        if (!(node instanceof ScalarNode scalar)) {
            throw error(key + " must be a single value, not a list or a block of keys");
        }
        if (scalar.getValue().isBlank()) {
            throw error(key + " has no value; give it one or remove it");
        }
        return scalar.getValue().strip();
    }

    /** See {@link Quantity}. */
    public double number() {
        return quantity.of(this);
    }

    /** For a key that takes a number or a file's name. */
    public boolean isNumber() {
        return isText() && Quantity.looksLikeOne(text());
    }

    public long wholeNumber() {
        number();
        try {
            return new BigDecimal(text().replace("_", "")).longValueExact();
        } catch (ArithmeticException | NumberFormatException e) {
            throw error(key + " is " + text() + " but must be a whole number");
        }
    }

    public int count() {
        long value = wholeNumber();
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw error(key + " is " + value + " but must be from 0 to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    public boolean flag() {
        return oneOf(Map.of("true", true, "yes", true, "false", false, "no", false));
    }

    public Duration duration() {
        return parsed(Durations::parse);
    }

    public ZoneId zone() {
        return zone(key, text());
    }

    private ZoneId zone(String what, String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw error(what + " '" + name + "' is not a time zone"
                    + Suggestion.of(name, new TreeSet<>(ZoneId.getAvailableZoneIds()))
                            .orElse("; write it like Europe/Berlin"));
        }
    }

    public TimeOfDay timeOfDay() {
        return timeOfDay(text())
                .orElseThrow(() -> error(key + " is '" + text()
                        + "' but must be a time of day, such as 13:00 or 13:00 Europe/Brussels"));
    }

    /** Reads this value's text or key. It is empty if the text does not start with a time of day. */
    public Optional<TimeOfDay> timeOfDay(String text) {
        return TimeOfDay.parse(text, name -> zone("in " + key + ",", name));
    }

    /** A date, or a date and time; without an offset it is meant in {@code zone}. */
    public Instant instant(ZoneId zone) {
        return build(() -> Times.parse(key, text(), zone));
    }

    /** Runs a constructor, and places any refusal of a key's value on this value's line. */
    public <T> T build(Supplier<T> constructor) {
        return new Section(this, Map.of()).build(constructor);
    }

    /** Applies a parser whose {@link BadInputException} does not yet say where the value stands. */
    public <T> T parsed(Function<String, T> parser) {
        String text = text();
        try {
            return parser.apply(text);
        } catch (BadInputException e) {
            throw error(key + ": " + e.getMessage());
        }
    }

    public <E extends Enum<E>> E oneOf(Class<E> type) {
        return oneOf(byKey(List.of(type.getEnumConstants()), Settings::text));
    }

    public <T> T oneOf(Map<String, T> options) {
        T option = options.get(text().toLowerCase(Locale.ROOT));
        if (option == null) {
            throw error(key + " is '" + text() + "' but must be one of " + String.join(", ", options.keySet())
                    + Suggestion.of(text(), options.keySet()).orElse(""));
        }
        return option;
    }

    public static <T> Map<String, T> byKey(List<T> options, Function<T, String> key) {
        Map<String, T> byKey = new LinkedHashMap<>();
        options.forEach(option -> byKey.put(key.apply(option), option));
        return byKey;
    }

    /** The entries of a list; anything else counts as a list of one. */
    public List<Value> list() {
        return list(List.of(), (entry, number) -> "");
    }

    /** Of entries that take these keys, and have names. {@code name} is told an entry's number, from 1. */
    public List<Value> list(List<String> keys, BiFunction<Value, Integer, String> name) {
        List<Value> entries = asWritten().entries();
        if (pending.isEmpty()) {
            return entries;
        }
        List<String> names = IntStream.range(0, entries.size())
                .mapToObj(i -> name.apply(entries.get(i), i + 1))
                .toList();
        return new Entries<>(key, keys, Value::assigned).assigned(entries, names, pending);
    }

    private List<Value> entries() {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .map(entry -> of(source, key, entry).measuring(quantity))
                    .toList();
        }
        return isEmpty() ? List.of() : List.of(this);
    }

    public Section section() {
        if (isEmpty()) {
            return new Section(this, Map.of()).assigned(pending);
        }
        if (!(node instanceof MappingNode mapping)) {
            throw error(key + " must hold keys with values, written like 'key: value'");
        }
        return Section.of(this, mapping).assigned(pending);
    }

    /** A block of these keys, which may be written short if they have a main key. */
    public Section block(Keys<?> keys) {
        return keys.mainKey().map(this::sectionOr).orElseGet(this::section).allow(keys);
    }

    /** A block of keys, or just the value of its main key. */
    public Section sectionOr(String mainKey) {
        return isEmpty() || node instanceof MappingNode
                ? section()
                : new Section(this, Map.of(mainKey, new Value(source, line, mainKey, node))).assigned(pending);
    }

    /** A value that is not written, but is taken as if it stood here. */
    Value implied(String otherKey, String text) {
        return new Value(source, line, otherKey, new ScalarNode(Tag.STR, text, ScalarStyle.PLAIN));
    }

    /** The key itself as a value, for a table whose keys are numbers. Messages call it {@code what}. */
    public Value keyAs(String what) {
        return implied(what, key);
    }

    /** Its file and line, or the option that gave it. */
    public String place() {
        return source.place(line);
    }

    public BadInputException error(String problem) {
        return BadInputException.at(place(), problem).withKey(key);
    }
}
