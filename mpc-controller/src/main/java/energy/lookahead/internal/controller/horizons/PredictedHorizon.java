package energy.lookahead.internal.controller.horizons;

import energy.lookahead.internal.controller.learning.RecentHours;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.text.Durations;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the trained model for a horizon at the first forecast, at each new forecast for a day, and at each midnight. Until the first forecast, the horizons are the default ones. */
public final class PredictedHorizon implements HorizonSource {
    private static final Duration DAY = Duration.ofDays(1);

    /** The stored form. */
    public record State(Given choice, TradeStatistics.State statistics) {}

    private final TradeStatistics statistics;
    private final boolean hasGates;
    private Given choice;

    PredictedHorizon(Battery battery, RunSettings settings, RecentHours hours, @Nullable State state) {
        hasGates = !settings.markets().auctions().isEmpty();
        statistics = new TradeStatistics(
                battery, settings.timeline(), hours, state == null ? TradeStatistics.State.EMPTY : state.statistics());
        choice = state == null ? new Given(DAY, Horizon.USUAL_AT_GATES, List.of()) : state.choice();
    }

    @Override
    public State state() {
        return new State(choice, statistics.state());
    }

    @Override
    public void open(int now) {
        if (statistics.updateIfDue(now)) {
            HorizonModel model = HorizonModel.trained();
            double[] inputs = statistics.inputs();
            Duration atGates = hasGates ? model.predict(HorizonInputs.withStride(inputs, Durations.hours(DAY))) : DAY;
            choice = new Given(
                    model.predict(inputs), Collections.max(List.of(DAY, atGates)), statistics.untrained(model, inputs));
        }
    }

    @Override
    public void planWasDue() {
        statistics.countPlan();
    }

    @Override
    public Duration betweenGates() {
        return choice.betweenGates();
    }

    @Override
    public Duration atGates() {
        return choice.atGates();
    }

    @Override
    public List<Horizon.Untrained> untrained() {
        return choice.untrained();
    }
}
