package energy.lookahead.internal.controller.planning;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The plan that a battery follows, from interval {@code start} on.
 *
 * @param forecast the forecast last planned on, before any correction
 */
public record PlanInForce(int start, double[] netExportMwh, double[] forecast) {
    /** Stands before the first plan, and covers no interval. */
    public static final PlanInForce NONE = new PlanInForce(-1, new double[0]);

    /** For steps that no forecast of prices lies behind. */
    public PlanInForce(int start, double[] netExportMwh) {
        this(start, netExportMwh, new double[0]);
    }

    /** False only for {@link #NONE}. A plan that has run out still exists. */
    public boolean exists() {
        return start >= 0;
    }

    public int end() {
        return start + netExportMwh.length;
    }

    /** Empty past the plan's end. */
    public OptionalDouble stepOf(int interval) {
        return interval < end() ? OptionalDouble.of(netExportMwh[interval - start]) : OptionalDouble.empty();
    }

    public double forecastOf(int interval) {
        return interval >= start && interval - start < forecast.length ? forecast[interval - start] : Double.NaN;
    }

    public PlanInForce withStep(int interval, double stepMwh) {
        double[] changed = netExportMwh.clone();
        changed[interval - start] = stepMwh;
        return new PlanInForce(start, changed, forecast);
    }

    /** Returns the plan without its steps from {@code interval} on. */
    public PlanInForce endingBy(int interval) {
        return interval >= end()
                ? this
                : new PlanInForce(start, Arrays.copyOf(netExportMwh, interval - start), forecast);
    }

    /** Returns the steps from {@code interval} to the plan's end. */
    public double[] from(int interval) {
        return interval == start ? netExportMwh : Arrays.copyOfRange(netExportMwh, interval - start, end() - start);
    }
}
