package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pair's profit by market day, and the risk in it.
 *
 * @param worst the place of the worst day
 * @param drawdown the deepest fall of the running profit from an earlier peak, taken at midnights; 0 if it never fell
 * @param drawdownFrom the place of the first day of that fall, and {@code drawdownTo} that of its last
 * @param bestTenShare of the whole profit; null unless there is one, over more than ten days
 */
record DailyProfit(
        List<Double> profits,
        int worst,
        double drawdown,
        int drawdownFrom,
        int drawdownTo,
        @Nullable Double bestTenShare) {
    private static final int BEST_DAYS = 10;

    static int days(Timeline timeline) {
        return (int) ChronoUnit.DAYS.between(timeline.dayOf(0), timeline.dayOf(timeline.intervals() - 1)) + 1;
    }

    static DailyProfit of(RunResult result, PairResult pair) {
        Timeline timeline = result.settings().timeline();
        LocalDate first = timeline.dayOf(0);
        long[] micros = new long[days(timeline)];
        result.forEachRow(
                pair.number(),
                row -> micros[(int) ChronoUnit.DAYS.between(first, timeline.dayOf(row.interval()))] +=
                        row.profitMicros());
        return of(micros);
    }

    static DailyProfit of(long... micros) {
        int worst = 0;
        long total = 0;
        long peak = 0;
        int afterPeak = 0;
        long deepest = 0;
        int from = 0;
        int to = 0;
        for (int day = 0; day < micros.length; day++) {
            worst = micros[day] < micros[worst] ? day : worst;
            total += micros[day];
            if (total >= peak) {
                peak = total;
                afterPeak = day + 1;
            } else if (peak - total > deepest) {
                deepest = peak - total;
                from = afterPeak;
                to = day;
            }
        }
        return new DailyProfit(
                Page.numbers(micros.length, day -> Money.amount(micros[day])),
                worst,
                Money.amount(deepest),
                from,
                to,
                total > 0 && micros.length > BEST_DAYS
                        ? (double) Arrays.stream(micros)
                                        .sorted()
                                        .skip(micros.length - BEST_DAYS)
                                        .sum()
                                / total
                        : null);
    }
}
