package energy.lookahead.internal.scenario.fleet;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.triggers.TriggerKind;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One entry of {@code strategies}. */
public final class StrategySection {
    private static final Strategy DEFAULT = Strategy.fixed("mpc", Duration.ofHours(24));

    private static final Map<String, TriggerKind> TRIGGERS =
            Value.byKey(List.of(TriggerKind.values()), TriggerKind::key);

    private StrategySection() {}

    public static Strategy usual(Markets markets) {
        return markets.auctions().isEmpty() ? DEFAULT : DEFAULT.withHorizon(DEFAULT.name(), Strategy.AUCTION_HORIZON);
    }

    static Strategy read(Section section, String defaultName, Markets markets) {
        section.allow(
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
        Duration horizon = isWord(section, "horizon", "auto")
                ? null
                : section.duration("horizon", requireNonNull(usual(markets).horizon()));
        Strategy.Policy policy = section.oneOf("policy", DEFAULT.policy());
        boolean baseline = policy != Strategy.Policy.MPC;
        section.check(() -> Require.that(
                !(baseline && section.has("horizon")),
                "horizon",
                "goes with the policy mpc; a baseline plans to the end of the day"));
        List<TriggerSetting> triggers =
                section.has("triggers") || baseline ? triggers(section.list("triggers")) : DEFAULT.triggers();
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

    private static List<TriggerSetting> triggers(List<Value> entries) {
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
        return List.copyOf(triggers.values());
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
