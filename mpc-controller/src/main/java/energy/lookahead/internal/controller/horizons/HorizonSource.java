package energy.lookahead.internal.controller.horizons;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how far one pair's plans may look ahead. */
public interface HorizonSource {
    /** Under a peak charge no single trade shows what looking ahead is worth, so a predicted horizon is then the longest. */
    static HorizonSource of(
            Pair pair, RunSettings settings, Expectations expectations, PredictedHorizon.@Nullable State state) {
        Horizon horizon = pair.strategy().horizon();
        return horizon.isPredicted() && !settings.retail().hasPeakCharge()
                ? new PredictedHorizon(pair.battery(), settings, expectations.recentHours(), state)
                : new Given(
                        horizon.longest(), horizon.isFixed() ? horizon.longest() : Horizon.USUAL_AT_GATES, List.of());
    }

    /** Horizons that stay as they are. */
    record Given(Duration betweenGates, Duration atGates, List<Horizon.Untrained> untrained) implements HorizonSource {}

    /** Under {@code auto}, this is the longest of the candidates. */
    Duration betweenGates();

    /** Counted from the start of the delivery day. */
    Duration atGates();

    List<Horizon.Untrained> untrained();

    /** Called as each interval opens, before any plan is made. */
    default void open(int now) {}

    /** Called for each plan that was due whatever the horizon, which leaves out those made because the last plan ran out. */
    default void planWasDue() {}

    default PredictedHorizon.@Nullable State state() {
        return null;
    }
}
