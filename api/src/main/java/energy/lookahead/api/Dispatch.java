package energy.lookahead.api;

import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.settlement.Account;
import energy.lookahead.internal.settlement.IntervalPrices;
import java.math.BigDecimal;

/** A solved window. Each array has one entry for each step, and is the caller's own. */
public final class Dispatch {
    private final double[] importMwh;
    private final double[] exportMwh;
    private final double[] socMwh;
    private final BigDecimal profit;

    Dispatch(Account account, double[] prices, double[] netExportMwh) {
        importMwh = new double[prices.length];
        exportMwh = new double[prices.length];
        socMwh = new double[prices.length];
        long profitMicros = 0;
        for (int step = 0; step < prices.length; step++) {
            LedgerEntry entry =
                    account.settle(Action.asPlanned(netExportMwh[step]), IntervalPrices.of(step, prices[step]));
            importMwh[step] = entry.action().importMwh();
            exportMwh[step] = entry.action().exportMwh();
            socMwh[step] = entry.socMwh();
            profitMicros = entry.totalProfitMicros();
        }
        profit = Money.exact(profitMicros);
    }

    /** At the grid side. */
    public double[] importMwh() {
        return importMwh.clone();
    }

    /** At the grid side. */
    public double[] exportMwh() {
        return exportMwh.clone();
    }

    /** The level at each step's end. */
    public double[] socMwh() {
        return socMwh.clone();
    }

    /** Revenue less wear, to six decimals, as a ledger would sum it. */
    public BigDecimal profit() {
        return profit;
    }
}
