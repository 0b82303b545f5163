package energy.lookahead.internal.controller.rig;

import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import java.time.Duration;
import java.util.List;

/** A strategy, from the default one on: 24 hours ahead, on every forecast. */
public final class Tactic {
    private Strategy.Policy policy = Strategy.Policy.MPC;
    private Horizon horizon = Horizon.of(Duration.ofHours(24));
    private Strategy.SolverChoice solver = Strategy.SolverChoice.AUTO;
    private Strategy.Correction correction = Strategy.Correction.NONE;
    private List<TriggerSetting> triggers = List.of(TriggerSetting.FORECAST);
    private Duration minGap = Duration.ZERO;
    private double minGain;
    private boolean bids;
    private Duration latency = Duration.ZERO;
    private SoftHorizon soft = SoftHorizon.NONE;

    public static Tactic mpc() {
        return new Tactic();
    }

    public static Tactic baseline(Strategy.Policy policy) {
        Tactic tactic = new Tactic().triggers();
        tactic.policy = policy;
        return tactic;
    }

    public Tactic horizon(int hours) {
        horizon = Horizon.of(Duration.ofHours(hours));
        return this;
    }

    public Tactic autoHorizon() {
        horizon = Horizon.AUTO;
        return this;
    }

    public Tactic predictedHorizon() {
        horizon = Horizon.PREDICTED;
        return this;
    }

    public Tactic solver(Strategy.SolverChoice choice) {
        solver = choice;
        return this;
    }

    public Tactic correction(Strategy.Correction choice) {
        correction = choice;
        return this;
    }

    public Tactic triggers(TriggerSetting... settings) {
        triggers = List.of(settings);
        return this;
    }

    public Tactic minGap(int hours) {
        minGap = Duration.ofHours(hours);
        return this;
    }

    public Tactic minGain(double gain) {
        minGain = gain;
        return this;
    }

    public Tactic soft(SoftHorizon terms) {
        soft = terms;
        return this;
    }

    public Tactic bids() {
        bids = true;
        return this;
    }

    public Tactic latency(int minutes) {
        latency = Duration.ofMinutes(minutes);
        return this;
    }

    public Strategy strategy() {
        return new Strategy(
                "tactic",
                policy,
                horizon,
                solver,
                correction,
                Strategy.DEFAULT_HALF_LIFE,
                triggers,
                minGap,
                minGain,
                soft,
                bids,
                false,
                latency);
    }
}
