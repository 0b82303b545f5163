package energy.lookahead.internal.scenario.fleet;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.MONEY;
import static energy.lookahead.internal.scenario.yaml.Quantity.PRICE;
import static energy.lookahead.internal.scenario.yaml.Quantity.SHARE;
import static energy.lookahead.internal.scenario.yaml.Scalar.DURATION;
import static energy.lookahead.internal.scenario.yaml.Scalar.FLAG;
import static energy.lookahead.internal.scenario.yaml.Scalar.TEXT;

import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.scenario.market.PowerFile;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One entry of {@code strategies}. */
public final class StrategySection {
    private static final Strategy DEFAULT = Strategy.fixed("mpc", Duration.ofHours(24));

    private static final Keys<Strategy> IDENTITY = Keys.of(
            "strategy",
            key("name", TEXT, "The strategy's name in the results.").from(Strategy::name),
            key("policy", Form.words(Strategy.Policy.class), "mpc, a baseline, or a schedule from a file.")
                    .or(DEFAULT.policy())
                    .from(Strategy::policy));

    /** The keys of the policies that plan. */
    private static final Keys<Strategy> PLANNING = Keys.withDefaults(
            "planning",
            DEFAULT,
            key(
                            "horizon",
                            Form.either(DURATION, Form.words(List.of("auto", "predicted"))),
                            "How far each plan looks ahead.")
                    .from(StrategySection::horizon),
            key("solver", Form.words(Strategy.SolverChoice.class), "Which solver plans.")
                    .from(Strategy::solver),
            key("correction", Form.words(Strategy.Correction.class), "How the forecast is amended.")
                    .from(Strategy::correction),
            key("correction_half_life", DURATION, "The lead at which last_error has faded to half.")
                    .from(Strategy::correctionHalfLife),
            key("triggers", TriggerList.FORM, "When to plan again.").from(TriggerList::resolved),
            key("min_gap", DURATION, "The least time between solves.").from(Strategy::minGap),
            key("min_gain", MONEY, "How much more a new plan must promise.").from(Strategy::minGain),
            key("end_value", PRICE.or("recent"), "The worth of each MWh left at the window's end.")
                    .from(strategy -> endValue(strategy.soft())),
            key("end_target", SHARE, "A level at which to end the window.")
                    .from(strategy -> strategy.soft().endTarget()),
            key("end_target_penalty", PRICE, "The cost of each MWh by which end_target is missed.")
                    .from(strategy -> strategy.soft().endTargetPenalty()),
            key("decay", DURATION, "The lead at which a forecast is pulled halfway to the daily profile.")
                    .from(strategy -> strategy.soft().decayHalfLife()),
            key("bids", FLAG, "Offers a curve, in the place of one quantity.").from(Strategy::bids),
            key("latency", DURATION, "The simulated time from a trigger until its plan takes effect.")
                    .from(Strategy::latency));

    public static final Keys<Strategy> KEYS = IDENTITY.and(PLANNING).and(PowerFile.KEYS);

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
                        .filter(policy -> count == 1 && section.is("policy", policy))
                        .findAny())
                .orElse(usualName(number, count));
    }

    public static Strategy usual(RunSettings run) {
        Duration horizon =
                run.markets().auctions().isEmpty() ? DEFAULT.horizon().longest() : Horizon.USUAL_AT_GATES;
        return new Strategy(
                DEFAULT.name(),
                DEFAULT.policy(),
                Horizon.of(horizon),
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
        Horizon horizon =
                section.has("horizon") ? readHorizon(section) : usual(run).horizon();
        Strategy.Policy policy = section.oneOf("policy", Strategy.Policy.class);
        boolean schedule = policy == Strategy.Policy.SCHEDULE;
        for (String key : policy.plans() ? List.<String>of() : PLANNING.names()) {
            section.check(() -> Require.that(
                    !section.has(key),
                    key,
                    "does not go with the policy " + policy.name().toLowerCase(Locale.ROOT)
                            + ", which never plans; remove it"));
        }
        for (String key : schedule ? List.<String>of() : PowerFile.KEYS.names()) {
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
                        section.oneOf("solver", Strategy.SolverChoice.class),
                        section.oneOf("correction", Strategy.Correction.class),
                        section.duration("correction_half_life"),
                        triggers,
                        section.duration("min_gap"),
                        section.number("min_gain"),
                        soft(section, baseline ? SoftHorizon.NONE : run.usualEnd(horizon.longest())),
                        section.flag("bids"))
                .withLatency(section.duration("latency")));
    }

    private static Horizon readHorizon(Section section) {
        return Stream.of(Horizon.AUTO, Horizon.PREDICTED)
                .filter(chosen -> section.is("horizon", chosen.toString()))
                .findAny()
                .orElseGet(() -> section.build(() -> Horizon.of(section.duration("horizon"))));
    }

    public static void warnOfBids(Fleet fleet, boolean onDayAheadPrices, Notices notices) {
        if (onDayAheadPrices && fleet.bids()) {
            notices.warn(
                    "these are day-ahead prices, and no battery could earn what bids earn on them. That auction clears a whole day at once, and these bids clear interval by interval, as in a real-time market.");
        }
    }

    private static SoftHorizon soft(Section section, SoftHorizon usual) {
        Require.that(
                section.has("end_target") == section.has("end_target_penalty"),
                "end_target",
                "and end_target_penalty go together; give both");
        boolean recent = section.is("end_value", "recent");
        return new SoftHorizon(
                recent ? 0 : section.number("end_value"),
                recent,
                section.number("end_target", usual.endTarget()),
                section.number("end_target_penalty", usual.endTargetPenalty()),
                section.orNull("decay", Value::duration));
    }

    /** An end target that follows the horizon is left to its default, so that a sweep of the resolved scenario is the same too. */
    static Settings resolved(Strategy strategy, Fleet fleet) {
        Settings entry = (strategy.policy().plans() ? KEYS : IDENTITY).resolved(strategy);
        return fleet.usualEnds().contains(strategy.name())
                ? entry.without(List.of("end_target", "end_target_penalty"))
                : entry;
    }

    private static @Nullable Object horizon(Strategy strategy) {
        Horizon horizon = strategy.horizon();
        return strategy.policy() != Strategy.Policy.MPC
                ? null
                : horizon.isFixed() ? horizon.longest() : horizon.toString();
    }

    private static Object endValue(SoftHorizon soft) {
        return soft.endValueFromRecent() ? "recent" : soft.endValue();
    }
}
