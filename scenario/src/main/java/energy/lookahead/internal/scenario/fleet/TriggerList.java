package energy.lookahead.internal.scenario.fleet;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.ENERGY;
import static energy.lookahead.internal.scenario.yaml.Quantity.NUMBER;
import static energy.lookahead.internal.scenario.yaml.Quantity.PRICE;
import static energy.lookahead.internal.scenario.yaml.Scalar.DURATION;
import static energy.lookahead.internal.scenario.yaml.Scalar.TEXT;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.triggers.TriggerKind;
import energy.lookahead.internal.controller.triggers.WhenTrigger;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Key;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Scalar;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Suggestion;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The {@code triggers} of a strategy. */
final class TriggerList {
    private static final Map<String, TriggerKind> KINDS = Value.byKey(List.of(TriggerKind.values()), TriggerKind::key);

    private static final Keys<Object> KEYS = Keys.of(
            "trigger",
            key("forecast", Scalar.NO_VALUE, "Plans on each new forecast."),
            key("every", DURATION, "Plans at this stride."),
            key("forecast_change", PRICE, "Plans when the forecast has changed by this much."),
            key("price_error", PRICE, "Plans when a price is this far from its forecast."),
            key("soc_drift_mwh", ENERGY, "Plans when the level is this far from the plan's."),
            key("availability", Scalar.NO_VALUE, "Plans when the available power changes."),
            key("when", TEXT, "An expression, such as \"price > 200 && soc_share < 0.2\"."));

    static final Form FORM = Form.many(Form.either(
            Form.words(KEYS.all()
                    .filter(key -> key.form() == Scalar.NO_VALUE)
                    .map(Key::name)
                    .toList()),
            KEYS));

    private TriggerList() {}

    /** An assignment names a trigger, and changes, adds or removes it. Of several expressions, an index picks one. */
    static List<TriggerSetting> read(Section strategy, List<TriggerSetting> usual) {
        if (!strategy.has("triggers")) {
            return usual;
        }
        Value list = strategy.get("triggers");
        List<TriggerSetting> triggers = list.isEmpty() && !list.pending().isEmpty()
                ? new ArrayList<>(usual)
                : written(list.asWritten().list());
        list.pending().forEach(assignment -> assign(list, triggers, assignment));
        return triggers.stream().distinct().toList();
    }

    private static void assign(Value list, List<TriggerSetting> triggers, Assignment assignment) {
        Assignment afterHead = assignment.past(assignment.head());
        int index = assignment.head().matches("\\d{1,9}") ? Integer.parseInt(assignment.head()) : triggers.size();
        boolean indexed = index < triggers.size() && !afterHead.hasArrived();
        String name = indexed ? afterHead.head() : assignment.head();
        Assignment rest = indexed ? afterHead.past(name) : afterHead;
        Value value = new Section(list, Map.of(name, list.absent(name).assigned(rest)))
                .allow(KEYS)
                .get(name);
        List<String> names = triggers.stream().map(TriggerSetting::name).toList();
        int place = indexed && names.get(index).equals(name) ? index : names.indexOf(name);
        if (!indexed && place != names.lastIndexOf(name)) {
            throw assignment.error("the strategy has several expressions; name one by its index, as in triggers."
                    + place + "." + name);
        }
        if (place >= 0) {
            triggers.remove(place);
        }
        if (!rest.removes()) {
            triggers.add(place >= 0 ? place : triggers.size(), withValue(value));
        }
    }

    private static List<TriggerSetting> written(List<Value> entries) {
        Map<String, TriggerSetting> triggers = new LinkedHashMap<>();
        for (Value entry : entries) {
            List<TriggerSetting> settings = entry.isText()
                    ? List.of(bare(entry))
                    : entry.block(KEYS).values().values().stream()
                            .map(TriggerList::withValue)
                            .toList();
            for (TriggerSetting setting : settings) {
                if (triggers.put(setting.reason(), setting) != null) {
                    throw entry.error("the trigger " + setting.reason() + " is listed twice; keep one");
                }
            }
        }
        return new ArrayList<>(triggers.values());
    }

    private static TriggerSetting bare(Value entry) {
        if (entry.text().matches("(?s).*[<>=].*")) {
            throw entry.error("an expression goes under when, as in {when: \"price > 200\"}");
        }
        TriggerKind kind = entry.oneOf(KINDS);
        String example = switch (kind.argument()) {
            case NONE -> "";
            case NUMBER -> "5";
            case DURATION -> "6h";
            case EXPRESSION -> "\"price > 200\"";
        };
        if (!example.isEmpty()) {
            throw entry.error(
                    "the trigger " + kind.key() + " needs a value, such as {" + kind.key() + ": " + example + "}");
        }
        return new TriggerSetting(kind.key(), 0);
    }

    private static TriggerSetting withValue(Value value) {
        String name = value.key();
        return value.build(() -> switch (requireNonNull(KINDS.get(name)).argument()) {
            case NONE -> throw value.error("the trigger " + name + " takes no value; list it by its name alone");
            case NUMBER -> new TriggerSetting(name, value.number());
            case DURATION -> {
                Require.positive(name, value.duration());
                yield new TriggerSetting(name, (double) value.duration().toSeconds());
            }
            case EXPRESSION -> new TriggerSetting(name, 0, expression(value));
        });
    }

    /** On one line, without its comments. */
    private static String expression(Value value) {
        if (value.isTagged()) {
            throw value.error(value.key() + " starts with !, which YAML takes for a tag; put the expression in quotes");
        }
        return value.parsed(text -> {
            String line =
                    text.replaceAll("//.*", "").replaceAll("[\\h\\v]+", " ").strip();
            var unused = WhenTrigger.of(line, Suggestion::of);
            return line;
        });
    }

    static List<Object> resolved(Strategy strategy) {
        return strategy.triggers().stream().map(TriggerList::entry).toList();
    }

    private static Object entry(TriggerSetting trigger) {
        Settings entry = new Settings().inline();
        return switch (TriggerKind.named(trigger.name()).argument()) {
            case NONE -> trigger.name();
            case NUMBER -> entry.put(trigger.name(), trigger.threshold());
            case DURATION -> entry.put(trigger.name(), Duration.ofSeconds((long) trigger.threshold()));
            case EXPRESSION -> entry.put(trigger.name(), trigger.expression());
        };
    }
}
