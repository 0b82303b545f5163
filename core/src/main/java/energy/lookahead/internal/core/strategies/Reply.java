package energy.lookahead.internal.core.strategies;

import energy.lookahead.internal.core.markets.Reading;
import java.util.ArrayList;
import java.util.List;

/**
 * What a program says as an interval opens. It travels among that interval's readings.
 *
 * @param mw the net export for the interval whose gate closes; NaN leaves that to the strategy
 * @param plansNow whether to plan, whatever the triggers say
 */
public record Reply(double mw, boolean plansNow) {
    /** Takes the proposal. */
    public static final Reply NONE = new Reply(Double.NaN, false);

    private static final String MW = "reply/mw";
    private static final String PLAN = "reply/plan";

    public static Reply among(List<Reading> readings) {
        Reply reply = NONE;
        for (Reading reading : readings) {
            if (reading.series().equals(MW)) {
                reply = new Reply(reading.value(), reply.plansNow);
            } else if (reading.series().equals(PLAN)) {
                reply = new Reply(reply.mw, true);
            }
        }
        return reply;
    }

    public boolean commits() {
        return !Double.isNaN(mw);
    }

    /** Those, and then its own. */
    public List<Reading> after(List<Reading> others) {
        List<Reading> readings = new ArrayList<>(others);
        if (commits()) {
            readings.add(new Reading(MW, mw));
        }
        if (plansNow) {
            readings.add(new Reading(PLAN, 1));
        }
        return readings;
    }
}
