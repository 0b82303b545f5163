package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A market day on which a pair earned less than perfect foresight did.
 *
 * @param day counted from the run's first day
 * @param worstStart the start of the day's interval with the largest shortfall, on the market's clock and with its offset
 */
record CostlyDay(int day, double profit, double perfectProfit, String worstStart) {
    private static final int LISTED = 5;

    /** A smaller shortfall would be shown as 0.00. */
    private static final double LEAST_SHORTFALL = 0.005;

    /** The days with the largest shortfall, the largest first. Both arrays hold the running profit after each interval. */
    static List<CostlyDay> worstOf(Timeline timeline, double[] profit, double[] perfect) {
        IntToDoubleFunction shortfall = i -> earned(perfect, i, i + 1) - earned(profit, i, i + 1);
        List<CostlyDay> days = new ArrayList<>();
        for (int from = 0; from < profit.length; from = timeline.nextDay(from)) {
            int to = Math.min(profit.length, timeline.nextDay(from));
            int worst = from;
            for (int i = from + 1; i < to; i++) {
                if (shortfall.applyAsDouble(i) > shortfall.applyAsDouble(worst)) {
                    worst = i;
                }
            }
            days.add(new CostlyDay(
                    (int) ChronoUnit.DAYS.between(timeline.dayOf(0), timeline.dayOf(from)),
                    earned(profit, from, to),
                    earned(perfect, from, to),
                    timeline.shown(timeline.startOf(worst))));
        }
        return days.stream()
                .filter(day -> day.perfectProfit - day.profit >= LEAST_SHORTFALL)
                .sorted(Comparator.comparingDouble(day -> day.profit - day.perfectProfit))
                .limit(LISTED)
                .toList();
    }

    /** Rounded as a ledger is, so that intervals with the same shortfall tie. */
    private static double earned(double[] running, int from, int to) {
        return Money.amount(Money.micros(running[to - 1] - (from == 0 ? 0 : running[from - 1])));
    }
}
