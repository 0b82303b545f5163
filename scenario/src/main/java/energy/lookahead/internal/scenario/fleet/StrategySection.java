package energy.lookahead.internal.scenario.fleet;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.triggers.TriggerKind;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One entry of {@code strategies}. */
public final class StrategySection {
    static final List<String> KEYS = List.of(
            "name",
            "policy",
            "horizon",
            "solver",
            "correction",
            "correction_half_life",
            "triggers",
            "min_gap",
            "min_gain",
            "end_value",
            "end_target",
            "end_target_penalty",
            "decay",
            "bids");

    private static final Strategy DEFAULT = Strategy.fixed("mpc", Duration.ofHours(24));

    private static final Map<String, TriggerKind> TRIGGERS =
            Value.byKey(List.of(TriggerKind.values()), TriggerKind::key);

    private StrategySection() {}

    /** {@code number} counts from 1. */
    static String usualName(int number, int count) {
        return count == 1 ? DEFAULT.name() : "strategy-" + number;
    }

    public static Strategy usual(Markets markets) {
        return markets.auctions().isEmpty() ? DEFAULT : DEFAULT.withHorizon(DEFAULT.name(), Strategy.AUCTION_HORIZON);
    }

    static Strategy read(Section section, String defaultName, Markets markets) {
        section.allow(KEYS);
        Duration horizon = isWord(section, "horizon", "auto")
                ? null
                : section.duration("horizon", requireNonNull(usual(markets).horizon()));
        Strategy.Policy policy = section.oneOf("policy", DEFAULT.policy());
        boolean baseline = policy != Strategy.Policy.MPC;
        section.check(() -> Require.that(
                !(baseline && section.has("horizon")),
                "horizon",
                "goes with the policy mpc; a baseline plans to the end of the day"));
        List<TriggerSetting> triggers = triggers(section, baseline ? List.of() : DEFAULT.triggers());
        return section.build(() -> new Strategy(
                section.find("name").map(Value::text).orElse(defaultName),
                policy,
                horizon,
                section.oneOf("solver", DEFAULT.solver()),
                section.oneOf("correction", DEFAULT.correction()),
                section.duration("correction_half_life", DEFAULT.correctionHalfLife()),
                triggers,
                section.duration("min_gap", DEFAULT.minGap()),
                section.number("min_gain", DEFAULT.minGain()),
                soft(section),
                section.find("bids").map(Value::flag).orElse(false)));
    }

    public static void warnOfBids(Fleet fleet, boolean onDayAheadPrices, Consumer<String> notices) {
        if (onDayAheadPrices && fleet.bids()) {
            notices.accept(
                    "Warning: these are day-ahead prices, and no battery could earn what bids earn on them. That auction clears a whole day at once, and these bids clear interval by interval, as in a real-time market.");
        }
    }

    private static boolean isWord(Section section, String key, String word) {
        return section.find(key).filter(value -> value.is(word)).isPresent();
    }

    private static SoftHorizon soft(Section section) {
        Require.that(
                section.has("end_target") == section.has("end_target_penalty"),
                "end_target",
                "and end_target_penalty go together; give both");
        boolean recent = isWord(section, "end_value", "recent");
        return new SoftHorizon(
                recent ? 0 : section.number("end_value", 0),
                recent,
                section.number("end_target", 0),
                section.number("end_target_penalty", 0),
                section.find("decay").map(Value::duration).orElse(null));
    }

    /** An assignment names a trigger, and changes, adds or removes it. */
    private static List<TriggerSetting> triggers(Section strategy, List<TriggerSetting> usual) {
        if (!strategy.has("triggers")) {
            return usual;
        }
        Value list = strategy.get("triggers");
        Map<String, TriggerSetting> triggers = list.isEmpty() && !list.pending().isEmpty()
                ? Value.byKey(usual, TriggerSetting::name)
                : written(list.asWritten().list());
        for (Assignment assignment : list.pending()) {
            List<String> names = List.copyOf(triggers.keySet());
            String head = assignment.head();
            Assignment rest = assignment.past(head);
            int index = head.matches("\\d{1,9}") ? Integer.parseInt(head) : names.size();
            if (index < names.size() && !rest.hasArrived()) {
                head = rest.head();
                rest = rest.past(head);
            }
            Value value = list.absent(head).assigned(rest);
            new Section(list, Map.of(head, value)).allow(List.copyOf(TRIGGERS.keySet()));
            if (rest.removes()) {
                triggers.remove(head);
            } else {
                triggers.put(head, withThreshold(value));
            }
        }
        return List.copyOf(triggers.values());
    }

    private static Map<String, TriggerSetting> written(List<Value> entries) {
        Map<String, TriggerSetting> triggers = new LinkedHashMap<>();
        for (Value entry : entries) {
            List<TriggerSetting> settings = entry.isText()
                    ? List.of(bare(entry))
                    : entry.section().allow(List.copyOf(TRIGGERS.keySet())).values().values().stream()
                            .map(StrategySection::withThreshold)
                            .toList();
            for (TriggerSetting setting : settings) {
                if (triggers.put(setting.name(), setting) != null) {
                    throw entry.error("the trigger " + setting.name() + " is listed twice; keep one");
                }
            }
        }
        return triggers;
    }

    private static TriggerSetting bare(Value entry) {
        TriggerKind kind = entry.oneOf(TRIGGERS);
        if (kind.argument() != TriggerKind.Argument.NONE) {
            throw entry.error("the trigger " + kind.key() + " needs a value, such as {" + kind.key()
                    + (kind.argument() == TriggerKind.Argument.NUMBER ? ": 5}" : ": 6h}"));
        }
        return new TriggerSetting(kind.key(), 0);
    }

    private static TriggerSetting withThreshold(Value value) {
        double threshold = switch (requireNonNull(TRIGGERS.get(value.key())).argument()) {
            case NONE -> throw value.error("the trigger " + value.key() + " takes no value; list it by its name alone");
            case NUMBER -> value.number();
            case DURATION -> {
                if (value.duration().isZero()) {
                    throw value.error(value.key() + " must be longer than 0");
                }
                yield value.duration().toSeconds();
            }
        };
        return new Section(value, Map.of()).build(() -> new TriggerSetting(value.key(), threshold));
    }
}
