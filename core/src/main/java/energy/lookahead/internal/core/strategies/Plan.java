package energy.lookahead.internal.core.strategies;

import energy.lookahead.internal.core.markets.BidCurve;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One solve.
 *
 * @param pair the pair's number in its run
 * @param reasons the triggers that fired, or {@link #FIRST_FORECAST}, {@link #PLAN_RAN_OUT}, {@link #ASKED}, {@link #PEAK}, {@link #GATE} or {@link #BIDS}
 * @param solver {@code dp} or {@code milp}, or {@code rule} for a plan that needed neither
 * @param proven false if the solver's search was cut short, so that a better plan may exist
 * @param horizon the horizon in force; the window is shorter where the forecast or the run ends first
 * @param correction the correction in force
 * @param adopted false if the solve promised less than {@code min_gain}, or only drew a curve, so that the old plan stays
 * @param netExportMwh the plan now in force for each interval from its first on; negative is import
 * @param solveNanos real time, which differs from run to run and decides nothing
 * @param leadIntervals how far its first interval lies ahead; 0 unless it was made at a gate
 * @param curve offered with it, for the interval whose intraday gate closes
 * @param delay how long after its interval opened the plan takes effect. The steps until then are those of the old plan.
 * @param untrained where the run lay outside the training of the model that predicted the horizon
 */
public record Plan(
        int pair,
        String battery,
        String strategy,
        List<String> reasons,
        String solver,
        boolean proven,
        Duration horizon,
        Strategy.Correction correction,
        boolean adopted,
        double[] netExportMwh,
        long solveNanos,
        int leadIntervals,
        @Nullable BidCurve curve,
        Duration delay,
        List<Horizon.Untrained> untrained) {
    public static final String ASKED = "asked";

    /** The strategy has been amended. */
    public static final String AMENDED = "amended";

    public static final String BIDS = "bids";
    public static final String GATE = "gate";
    public static final String PEAK = "peak";
    public static final String FIRST_FORECAST = "first_forecast";
    public static final String PLAN_RAN_OUT = "plan_ran_out";

    /** Whether it was made at a gate. */
    public boolean isBid() {
        return reasons.contains(GATE);
    }
}
