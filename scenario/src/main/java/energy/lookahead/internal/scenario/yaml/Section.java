package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.core.text.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;

/** A block of keys. Call {@link #allow} first, so that a misspelt key is reported as such and not as a missing one. */
public record Section(Value self, Map<String, Value> values) {
    private static final int DEEPEST_MERGE = 10;

    static Section of(Value self, MappingNode mapping) {
        return new Section(self, entries(self, mapping, 0));
    }

    private static Map<String, Value> entries(Value self, MappingNode mapping, int depth) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Value key = Value.of(self.source(), "a key", tuple.getKeyNode());
            Value previous =
                    values.put(key.text(), new Value(self.source(), key.line(), key.text(), tuple.getValueNode()));
            if (previous != null) {
                throw key.error(key.text() + " is given twice, first on line " + previous.line() + "; keep one");
            }
        }
        Value merge = values.remove("<<");
        for (Value source : merge == null ? List.<Value>of() : merge.list()) {
            if (!(source.node() instanceof MappingNode merged) || depth == DEEPEST_MERGE) {
                throw source.error("<< must name another block of keys");
            }
            entries(self, merged, depth + 1).forEach(values::putIfAbsent);
        }
        return values;
    }

    public Section assigned(List<Assignment> assignments) {
        if (assignments.isEmpty()) {
            return this;
        }
        Map<String, Value> changed = new LinkedHashMap<>(values);
        for (Assignment assignment : assignments) {
            String key = assignment.head();
            Assignment rest = assignment.past(key);
            if (!rest.removes()) {
                changed.put(key, changed.getOrDefault(key, self.absent(key)).assigned(rest));
            } else {
                changed.remove(key);
            }
        }
        return new Section(self, changed);
    }

    public Section allow(String... keys) {
        return allow(List.of(keys));
    }

    public Section allow(List<String> keys) {
        Value previous = null;
        for (Value value : values.values()) {
            if (!keys.contains(value.key())) {
                throw unknown(value, previous, keys);
            }
            previous = value;
        }
        return this;
    }

    private BadInputException unknown(Value value, @Nullable Value previous, List<String> keys) {
        // Between braces, a decimal comma ends the value and starts a key.
        if (previous != null && previous.isText() && !previous.isEmpty() && value.isEmpty()) {
            String number = previous.text() + "," + value.key();
            Optional<String> advice = Quantity.commaAdvice(number);
            if (advice.isPresent()) {
                return previous.error(previous.key() + " is '" + number + "'; " + advice.get());
            }
        }
        String mega = value.key().replaceFirst("_kw(h?)$", "_mw$1");
        return value.error("unknown key '" + value.key() + "' in " + self.key()
                + (keys.contains(mega)
                        ? "; write " + mega + ", and give its value the unit, as in "
                                + (mega.endsWith("_per_mwh") ? "2 ct/kWh" : mega.endsWith("h") ? "500 kWh" : "500 kW")
                        : Suggestion.of(value.key(), keys).orElse("; the known keys are " + String.join(", ", keys))));
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public Optional<Value> find(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public Value get(String key) {
        return find(key).orElseThrow(() -> self.error(self.key() + " needs the key " + key));
    }

    /** The block under {@code key}; an empty one if there is none. */
    public Section section(String key) {
        return find(key)
                .map(Value::section)
                .orElseGet(() -> new Section(new Value(self.source(), self.line(), key, self.node()), Map.of()));
    }

    /** The same, with this value for a key that is not given. */
    public Section withDefault(String key, String text) {
        Map<String, Value> all = new LinkedHashMap<>(values);
        all.putIfAbsent(key, self.implied(key, text));
        return new Section(self, all);
    }

    public Section without(String... keys) {
        Map<String, Value> rest = new LinkedHashMap<>(values);
        rest.keySet().removeAll(List.of(keys));
        return new Section(self, rest);
    }

    public boolean flag(String key, boolean otherwise) {
        return find(key).map(Value::flag).orElse(otherwise);
    }

    public List<Value> list(String key) {
        return find(key).map(Value::list).orElse(List.of());
    }

    public double number(String key, double otherwise) {
        return find(key).map(Value::number).orElse(otherwise);
    }

    public @Nullable Double numberOrNull(String key) {
        return find(key).map(Value::number).orElse(null);
    }

    public Duration duration(String key, Duration otherwise) {
        return find(key).map(Value::duration).orElse(otherwise);
    }

    public <E extends Enum<E>> E oneOf(String key, E otherwise) {
        return find(key)
                .map(value -> value.oneOf(otherwise.getDeclaringClass()))
                .orElse(otherwise);
    }

    /** Runs a constructor, and places any refusal of a key's value on that key's line. */
    public <T> T build(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (BadInputException e) {
            if (e.key() == null) {
                throw e;
            }
            Value value = values.getOrDefault(e.key(), self);
            throw value.error(e.getMessage()
                    + (values.containsKey(e.key()) && !value.key().equals(e.key())
                            ? "; it is given as " + value.key()
                            : ""));
        }
    }

    /** Runs a check in the manner of {@link #build}. */
    public void check(Runnable check) {
        build(() -> {
            check.run();
            return this;
        });
    }

    /** All the files that have been read for the scenario so far. */
    public List<Path> inputs() {
        return List.copyOf(self.source().inputs());
    }
}
