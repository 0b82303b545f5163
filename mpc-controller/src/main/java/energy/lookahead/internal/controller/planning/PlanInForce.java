package energy.lookahead.internal.controller.planning;

import java.util.Arrays;

/**
 * The plan in force, from interval {@code start} on.
 *
 * @param forecast the forecast last planned on, before any correction
 */
public record PlanInForce(int start, double[] netExportMwh, double[] forecast) {
    public int end() {
        return start + netExportMwh.length;
    }

    /** NaN past its end. */
    public double stepOf(int interval) {
        return interval < end() ? netExportMwh[interval - start] : Double.NaN;
    }

    public double forecastOf(int interval) {
        return interval >= start && interval - start < forecast.length ? forecast[interval - start] : Double.NaN;
    }

    public PlanInForce withStep(int interval, double stepMwh) {
        double[] changed = netExportMwh.clone();
        changed[interval - start] = stepMwh;
        return new PlanInForce(start, changed, forecast);
    }

    /** Without the steps from {@code interval} on. */
    public PlanInForce endingBy(int interval) {
        return interval >= end()
                ? this
                : new PlanInForce(start, Arrays.copyOf(netExportMwh, interval - start), forecast);
    }

    /** The next {@code steps} steps from {@code now}, idle past the plan's end. */
    public double[] rest(int now, int steps) {
        return Arrays.copyOfRange(netExportMwh, now - start, now - start + steps);
    }
}
