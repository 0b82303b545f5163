package energy.lookahead.internal.study.compare;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.result.LedgerRow;
import energy.lookahead.internal.study.result.RunResult;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/**
 * One pair's profit, or another amount of its ledger, in one run, by week from its start. The last week also takes the days that are left over.
 *
 * @param real whether any of the prices are history, which another seed does not draw again
 */
public record WeeklyProfit(Instant start, Instant end, boolean real, long[] micros) {
    private static final long WEEK_SECONDS = Duration.ofDays(7).toSeconds();

    public static WeeklyProfit of(
            Scenario scenario, RunResult result, int pair, ToLongFunction<LedgerRow> amountMicros) {
        Timeline timeline = result.settings().timeline();
        long seconds = timeline.interval().toSeconds();
        long[] micros = new long[(int) Math.max(1, timeline.intervals() * seconds / WEEK_SECONDS)];
        result.forEachRow(
                pair,
                row -> micros[(int) Math.min(micros.length - 1, row.interval() * seconds / WEEK_SECONDS)] +=
                        amountMicros.applyAsLong(row));
        return new WeeklyProfit(
                timeline.start(),
                requireNonNull(timeline.end()),
                scenario.market().series().stream()
                        .anyMatch(series -> series.forecast() != null && series.source() instanceof HistoricalPrices),
                micros);
    }

    /** An amount over the same period that cannot be told by the week, such as an NPV. Only seeds can then show its noise. */
    public WeeklyProfit asOneAmount(double amount) {
        return new WeeklyProfit(start, end, real, new long[] {Money.micros(amount)});
    }

    public WeeklyProfit negated() {
        return new WeeklyProfit(
                start, end, real, Arrays.stream(micros).map(Math::negateExact).toArray());
    }

    public long totalMicros() {
        return Arrays.stream(micros).sum();
    }

    boolean hasTheWeeksOf(WeeklyProfit other) {
        return start.equals(other.start) && end.equals(other.end);
    }

    /** In weeks. */
    double length(int week) {
        return week < micros.length - 1
                ? 1
                : (double) Duration.between(start, end).toSeconds() / WEEK_SECONDS - week;
    }
}
