package energy.lookahead.internal.scenario.fleet;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.scenario.market.PowerFile;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One entry of {@code strategies}. */
public final class StrategySection {
    private static final List<String> PLANNING_KEYS = List.of(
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

    static final List<String> KEYS = Stream.of(List.of("name", "policy"), PLANNING_KEYS, PowerFile.KEYS)
            .flatMap(List::stream)
            .toList();
    private static final Strategy DEFAULT = Strategy.fixed("mpc", Duration.ofHours(24));

    private StrategySection() {}

    /** {@code number} counts from 1. */
    static String usualName(int number, int count) {
        return count == 1 ? DEFAULT.name() : "strategy-" + number;
    }

    /** A lone schedule must not pass for our controller. */
    static String name(Section section, int number, int count) {
        return section.find("name")
                .map(Value::text)
                .orElse(count == 1 && isWord(section, "policy", "schedule") ? "schedule" : usualName(number, count));
    }

    public static Strategy usual(Markets markets) {
        return markets.auctions().isEmpty() ? DEFAULT : DEFAULT.withHorizon(DEFAULT.name(), Strategy.AUCTION_HORIZON);
    }

    static Strategy read(Section section, int number, int count, Markets markets) {
        section.allow(KEYS);
        Duration horizon = isWord(section, "horizon", "auto")
                ? null
                : section.duration("horizon", requireNonNull(usual(markets).horizon()));
        Strategy.Policy policy = section.oneOf("policy", DEFAULT.policy());
        boolean schedule = policy == Strategy.Policy.SCHEDULE;
        for (String key : schedule ? PLANNING_KEYS : PowerFile.KEYS) {
            section.check(() -> Require.that(
                    !section.has(key),
                    key,
                    schedule
                            ? "does not go with the policy schedule, which never plans; remove it"
                            : "goes with 'policy: schedule'"));
        }
        String name = name(section, number, count);
        if (schedule) {
            return section.build(() -> Strategy.scheduled(name));
        }
        boolean baseline = policy != Strategy.Policy.MPC;
        section.check(() -> Require.that(
                !(baseline && section.has("horizon")),
                "horizon",
                "goes with the policy mpc; a baseline plans to the end of the day"));
        List<TriggerSetting> triggers = TriggerList.read(section, baseline ? List.of() : DEFAULT.triggers());
        return section.build(() -> new Strategy(
                name,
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
}
