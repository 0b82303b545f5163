package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.markets.Timeline;

/** The mean of the last 14 prices at each local time of day. A real forecast that knows little falls back on such a profile. */
public final class FortnightProfile {
    private static final int DAYS = 14;
    private final WeekClock clock;
    private final double[][] prices;
    private final int[] seen;

    public FortnightProfile(Timeline timeline) {
        clock = new WeekClock(timeline);
        prices = new double[clock.slots()][DAYS];
        seen = new int[clock.slots()];
    }

    /** Takes the prices in order of time. NaN teaches nothing. */
    public void learn(int interval, double price) {
        if (!Double.isNaN(price)) {
            clock.moveTo(interval);
            prices[clock.slot()][seen[clock.slot()]++ % DAYS] = price;
        }
    }

    /** How far the profile lies above an interval's true price; 0 at a time of day that has not come round yet. */
    public double above(int interval, double price) {
        clock.moveTo(interval);
        int days = Math.min(DAYS, seen[clock.slot()]);
        double sum = 0;
        for (int day = 0; day < days; day++) {
            sum += prices[clock.slot()][day];
        }
        return days == 0 ? 0 : sum / days - price;
    }
}
