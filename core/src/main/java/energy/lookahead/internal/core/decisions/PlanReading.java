package energy.lookahead.internal.core.decisions;

import energy.lookahead.internal.core.strategies.Plan;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A plan, and what it says about one of its intervals. Intervals are numbers on the run's timeline.
 *
 * @param madeAt the interval at whose opening the plan was started; all arrays start there
 * @param series the key of the series of prices that the forecast is of
 * @param forecastIssued when the newest forecast at that time was issued
 * @param forecast as issued, and NaN where there was none
 * @param netLoadMwh the load less the generation that the plan expected of its site; NaN in the intervals that the plan could not change
 * @param plannedPrice the interval's price as the plan expected it, after any correction or decay
 * @param counterparts the later intervals that sell what the interval stores, or buy back what it draws, in order of time
 * @param unmatchedShare the share of the interval's energy that has no counterpart within the plan
 */
public record PlanReading(
        Plan plan,
        int madeAt,
        String series,
        Instant forecastIssued,
        double[] forecast,
        double[] netExportMwh,
        double[] netLoadMwh,
        double plannedPrice,
        List<Counterpart> counterparts,
        double unmatchedShare,
        Set<Limit> limits) {

    /** A later interval, with its share of the energy that was stored or drawn. */
    public record Counterpart(int interval, double share) {}

    /** Whether the threshold rule made the plan, and no solver. */
    public boolean isByRule() {
        return plan.solver().equals("rule");
    }

    public double forecastOf(int interval) {
        return forecast[interval - madeAt];
    }

    public double netLoadOf(int interval) {
        return netLoadMwh[interval - madeAt];
    }

    public double stepOf(int interval) {
        return netExportMwh[interval - madeAt];
    }

    /** The first interval after this one in which the plan charges or discharges. */
    public OptionalInt nextMove(int interval) {
        return IntStream.range(interval + 1, madeAt + netExportMwh.length)
                .filter(later -> stepOf(later) != 0)
                .findFirst();
    }
}
