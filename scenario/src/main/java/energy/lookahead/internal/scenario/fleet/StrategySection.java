package energy.lookahead.internal.scenario.fleet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.runs.RunSettings;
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
import java.util.Locale;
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

    /** A lone schedule or rule must not pass for our controller. */
    static String name(Section section, int number, int count) {
        return section.find("name")
                .map(Value::text)
                .or(() -> Stream.of("schedule", "self_consumption")
                        .filter(policy -> count == 1 && isWord(section, "policy", policy))
                        .findAny())
                .orElse(usualName(number, count));
    }

    public static Strategy usual(RunSettings run) {
        Duration horizon =
                run.markets().auctions().isEmpty() ? requireNonNull(DEFAULT.horizon()) : Strategy.AUCTION_HORIZON;
        return new Strategy(
                DEFAULT.name(),
                DEFAULT.policy(),
                horizon,
                DEFAULT.solver(),
                DEFAULT.correction(),
                DEFAULT.correctionHalfLife(),
                List.of(run.usualTrigger()),
                DEFAULT.minGap(),
                DEFAULT.minGain(),
                run.usualEnd(horizon),
                false);
    }

    /** Whether an entry has the default end target of a peak charge, which a sweep must work out again for each horizon. */
    static boolean hasUsualEnd(Section section, Strategy strategy, RunSettings run) {
        return run.retail().hasPeakCharge() && strategy.policy() == Strategy.Policy.MPC && !section.has("end_target");
    }

    static Strategy read(Section section, int number, int count, RunSettings run) {
        section.allow(KEYS);
        Duration horizon = isWord(section, "horizon", "auto")
                ? null
                : section.duration("horizon", requireNonNull(usual(run).horizon()));
        Strategy.Policy policy = section.oneOf("policy", DEFAULT.policy());
        boolean schedule = policy == Strategy.Policy.SCHEDULE;
        for (String key : policy.plans() ? List.<String>of() : PLANNING_KEYS) {
            section.check(() -> Require.that(
                    !section.has(key),
                    key,
                    "does not go with the policy " + policy.name().toLowerCase(Locale.ROOT)
                            + ", which never plans; remove it"));
        }
        for (String key : schedule ? List.<String>of() : PowerFile.KEYS) {
            section.check(() -> Require.that(!section.has(key), key, "goes with 'policy: schedule'"));
        }
        String name = name(section, number, count);
        if (!policy.plans()) {
            return section.build(() -> Strategy.unplanned(name, policy));
        }
        boolean baseline = policy != Strategy.Policy.MPC;
        section.check(() -> Require.that(
                !(baseline && section.has("horizon")),
                "horizon",
                "goes with the policy mpc; a baseline plans to the end of the day"));
        List<TriggerSetting> triggers =
                TriggerList.read(section, baseline ? List.of() : usual(run).triggers());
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
                soft(
                        section,
                        baseline
                                ? SoftHorizon.NONE
                                : run.usualEnd(requireNonNullElse(horizon, Strategy.LONGEST_AUTO_HORIZON))),
                section.flag("bids", false)));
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

    private static SoftHorizon soft(Section section, SoftHorizon usual) {
        Require.that(
                section.has("end_target") == section.has("end_target_penalty"),
                "end_target",
                "and end_target_penalty go together; give both");
        boolean recent = isWord(section, "end_value", "recent");
        return new SoftHorizon(
                recent ? 0 : section.number("end_value", 0),
                recent,
                section.number("end_target", usual.endTarget()),
                section.number("end_target_penalty", usual.endTargetPenalty()),
                section.find("decay").map(Value::duration).orElse(null));
    }
}
