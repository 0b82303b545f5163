package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.Totals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One pair's money, as the report draws it.
 *
 * @param perMwYear null, like {@code perfectPerMwYear}, for a battery that cannot discharge
 * @param course null where the page has no room for it
 * @param site null unless the run has one
 */
record Earnings(
        String battery,
        String strategy,
        double profit,
        double perfectProfit,
        @Nullable Double perMwYear,
        @Nullable Double perfectPerMwYear,
        boolean proven,
        double cycles,
        int solves,
        Map<String, Integer> triggers,
        List<Month> months,
        DailyProfit days,
        @Nullable Course course,
        SiteAccount.@Nullable Both site) {
    /** {@code parts} add up to the profit. */
    record Month(
            String name, boolean whole, Map<String, Double> parts, double profit, SiteAccount.@Nullable Both site) {}

    static Earnings of(RunResult result, PairResult pair, Units units, @Nullable Course course) {
        Battery battery = pair.pair().battery();
        Timeline timeline = result.settings().timeline();
        Map<String, ToLongFunction<Totals>> parts =
                MarketRevenue.partsOfProfit(result.settings().markets());
        List<Month> months = new ArrayList<>();
        result.months(pair.number()).forEach((month, totals) -> {
            Map<String, Double> amounts = new LinkedHashMap<>();
            parts.forEach((name, part) -> amounts.put(name, Money.amount(part.applyAsLong(totals))));

            months.add(new Month(
                    month.toString(),
                    MonthlyFile.days(month, timeline) == month.lengthOfMonth(),
                    amounts,
                    Money.amount(totals.profitMicros()),
                    SiteAccount.both(result, totals, units)));
        });
        return new Earnings(
                battery.name(),
                pair.pair().strategy().name(),
                Money.amount(pair.totals().profitMicros()),
                Money.amount(pair.perfectForesightMicros()),
                known(result.perMwYear(pair)),
                known(result.perMwYear(battery, pair.perfectForesightMicros())),
                pair.perfectForesightProven(),
                pair.cycles(),
                pair.planning().solves(),
                pair.planning().solvesByReason(),
                months,
                DailyProfit.of(result, pair),
                course,
                SiteAccount.both(result, pair.totals(), units));
    }

    static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
