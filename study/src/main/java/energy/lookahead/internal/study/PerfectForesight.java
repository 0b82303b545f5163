package energy.lookahead.internal.study;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.budgets.Outcome;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.model.Window;
import energy.lookahead.internal.optimiser.model.WindowFactory;
import energy.lookahead.internal.settlement.Account;
import java.util.function.DoubleConsumer;

/**
 * The optimum over a whole run at true prices, for a battery with its actual efficiencies and no outages or leakage.
 *
 * @param profitMicros settled like any ledger; if not {@code proven}, a proven upper bound instead
 * @param cumulativeProfit after each interval, of the best plan found
 */
public record PerfectForesight(long profitMicros, boolean proven, double[] cumulativeProfit) {
    private static final long LEAST_EFFORT = 1L << 30;
    private static final long EFFORT_AN_INTERVAL = 10_000;

    public static PerfectForesight of(Battery modelled, RunSettings settings, double[] prices) {
        return of(modelled, settings, prices, share -> {});
    }

    /** {@code progress} hears the share that is spent of the most work that it will do, and may throw to end it. */
    public static PerfectForesight of(
            Battery modelled, RunSettings settings, double[] prices, DoubleConsumer progress) {
        return within(
                new Effort(Math.max(LEAST_EFFORT, EFFORT_AN_INTERVAL * prices.length), progress),
                modelled,
                settings,
                prices);
    }

    static PerfectForesight within(Effort effort, Battery modelled, RunSettings settings, double[] prices) {
        Battery battery = modelled.faultless();
        Window window = new WindowFactory(battery, settings.tariff(), settings.timeline())
                .at(0, prices, Measurement.initial(battery));
        Outcome best = Solvers.within(window, effort);
        Account account = new Account(battery, settings);
        double[] cumulativeProfit = new double[prices.length];
        long profitMicros = 0;
        for (int i = 0; i < prices.length; i++) {
            profitMicros = account.settlePlanned(best.plan()[i], prices[i]).totalProfitMicros();
            cumulativeProfit[i] = Money.amount(profitMicros);
        }
        return new PerfectForesight(profitMicros + Money.micros(best.gap()), best.proven(), cumulativeProfit);
    }

    /** The total alone, for holding many. */
    public PerfectForesight withoutCourse() {
        return new PerfectForesight(profitMicros, proven, new double[0]);
    }
}
