package energy.lookahead.internal.core.strategies;

import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.util.List;

/**
 * How a battery is operated.
 *
 * @param correctionHalfLife the lead time at which {@link Correction#LAST_ERROR} has faded to half
 * @param minGap the least time between two solves that triggers cause
 * @param minGain a new plan replaces a feasible old one only if it promises at least this much more
 * @param bids whether each interval of the last energy market is offered as a curve, in the place of one quantity
 * @param stepped whether it heeds a program's {@link Reply} as each interval opens
 * @param latency the simulated time from a trigger until its plan takes effect
 */
public record Strategy(
        String name,
        Policy policy,
        Horizon horizon,
        SolverChoice solver,
        Correction correction,
        Duration correctionHalfLife,
        List<TriggerSetting> triggers,
        Duration minGap,
        double minGain,
        SoftHorizon soft,
        boolean bids,
        boolean stepped,
        Duration latency) {

    public static final Duration DEFAULT_HALF_LIFE = Duration.ofHours(3);

    /** Starts the key of a series that is a schedule. */
    public static final String SCHEDULES = "schedule/";

    /** A controller's state has one bit for each. */
    public static final int MOST_TRIGGERS = 30;

    private static final List<Correction> CORRECTIONS =
            List.of(Correction.NONE, Correction.LAST_ERROR, Correction.LEARNED);

    /** Model predictive control, one of the two baselines, a dispatch that was made elsewhere, or an inverter's own rule. */
    public enum Policy {
        MPC,
        THRESHOLD,
        DAILY,
        SCHEDULE,
        SELF_CONSUMPTION;

        /** Whether it looks at forecasts. */
        public boolean plans() {
            return this != SCHEDULE && this != SELF_CONSUMPTION;
        }
    }

    /** Which solver plans. */
    public enum SolverChoice {
        AUTO,
        MILP,
        DP;

        /** The longest window that the MILP takes. Each step needs some 30 kB outside the heap. */
        public static final int MOST_MILP_STEPS = 10_000;
    }

    /** How the forecast is amended before planning. */
    public enum Correction {
        NONE,
        LAST_ERROR,
        LEARNED,
        AUTO
    }

    public Strategy {
        Require.name(name);

        Require.positive("correction_half_life", correctionHalfLife);
        Require.that(!minGap.isNegative(), "min_gap", "must not be negative");
        Require.notNegative("min_gain", minGain);
        Require.that(
                !latency.isNegative() && latency.compareTo(Duration.ofDays(1)) <= 0,
                "latency",
                "must be from 0 to 24h");
        Require.that(
                !bids || policy == Policy.MPC, "bids", "goes with the policy mpc; a baseline commits to quantities");
        Require.that(
                triggers.size() <= MOST_TRIGGERS,
                "triggers",
                "are over the limit of " + MOST_TRIGGERS + "; join expressions with ||");
        triggers = List.copyOf(triggers);
    }

    /** A strategy that no program steps, and whose plans take no time. */
    public Strategy(
            String name,
            Policy policy,
            Horizon horizon,
            SolverChoice solver,
            Correction correction,
            Duration correctionHalfLife,
            List<TriggerSetting> triggers,
            Duration minGap,
            double minGain,
            SoftHorizon soft,
            boolean bids) {
        this(
                name,
                policy,
                horizon,
                solver,
                correction,
                correctionHalfLife,
                triggers,
                minGap,
                minGain,
                soft,
                bids,
                false,
                Duration.ZERO);
    }

    /** The paper's controller: plans on every forecast, as issued, with a free end. */
    public static Strategy fixed(String name, Duration horizon) {
        return new Strategy(
                name,
                Policy.MPC,
                Horizon.of(horizon),
                SolverChoice.AUTO,
                Correction.NONE,
                DEFAULT_HALF_LIFE,
                List.of(TriggerSetting.FORECAST),
                Duration.ZERO,
                0,
                SoftHorizon.NONE,
                false);
    }

    /** Of a policy that never plans. A schedule commits to the net exports that come as the series {@link #scheduleKey}. */
    public static Strategy unplanned(String name, Policy policy) {
        return new Strategy(
                name,
                policy,
                Horizon.of(Duration.ofDays(1)),
                SolverChoice.AUTO,
                Correction.NONE,
                DEFAULT_HALF_LIFE,
                List.of(),
                Duration.ZERO,
                0,
                SoftHorizon.NONE,
                false);
    }

    /** Returns the other strategy if it may take this one's place while the run goes on. Settlement relies on what must stay. */
    public Strategy requireAmendableTo(Strategy other) {
        Require.that(
                policy.plans() && other.policy.plans(),
                "policy",
                "must be mpc, threshold or daily, before an amendment and after it");
        Require.that(
                bids == other.bids && stepped == other.stepped,
                "bids",
                "cannot change while a run goes on; start another run");
        return other;
    }

    public boolean isSchedule() {
        return policy == Policy.SCHEDULE;
    }

    public String scheduleKey() {
        return SCHEDULES + name;
    }

    public Strategy asStepped() {
        return copy(name, horizon, soft, true, latency);
    }

    public Strategy withLatency(Duration newLatency) {
        return copy(name, horizon, soft, stepped, newLatency);
    }

    /** Whether the controller chooses the horizon, the correction or both. */
    public boolean tunesItself() {
        return horizon.kind() == Horizon.Kind.AUTO || correction == Correction.AUTO;
    }

    public List<Correction> candidateCorrections() {
        return correction == Correction.AUTO ? CORRECTIONS : List.of(correction);
    }

    /** One for each candidate that is planned with, the longest first. */
    public List<Duration> horizonsPlanned() {
        return candidateCorrections().stream()
                .flatMap(each -> horizon.candidates().stream())
                .toList();
    }

    public Strategy withHorizon(String newName, Horizon newHorizon, SoftHorizon newSoft) {
        return copy(newName, newHorizon, newSoft, stepped, latency);
    }

    private Strategy copy(
            String newName, Horizon newHorizon, SoftHorizon newSoft, boolean newStepped, Duration newLatency) {
        return new Strategy(
                newName,
                policy,
                newHorizon,
                solver,
                correction,
                correctionHalfLife,
                triggers,
                minGap,
                minGain,
                newSoft,
                bids,
                newStepped,
                newLatency);
    }
}
