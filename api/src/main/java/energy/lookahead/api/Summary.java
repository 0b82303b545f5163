package energy.lookahead.api;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.study.result.PairResult;
import java.math.BigDecimal;

/** What one battery earned under one strategy: the leading columns of {@code summary.csv}. Money has six decimals. */
public final class Summary {
    private final PairResult result;

    Summary(PairResult result) {
        this.result = result;
    }

    public String battery() {
        return result.pair().battery().name();
    }

    public String strategy() {
        return result.pair().strategy().name();
    }

    public BigDecimal revenue() {
        return Money.exact(result.totals().revenueMicros());
    }

    /** Revenue less wear and imbalance costs. */
    public BigDecimal profit() {
        return Money.exact(result.totals().profitMicros());
    }

    /** The optimum over the whole period at true prices, or an upper bound: see {@link #isPerfectForesightProven}. */
    public BigDecimal perfectForesightProfit() {
        return Money.exact(result.perfectForesightMicros());
    }

    /** False if the solver reached its limit of work, so that {@link #perfectForesightProfit} is only an upper bound. */
    public boolean isPerfectForesightProven() {
        return result.perfectForesightProven();
    }

    public long solves() {
        return result.planning().solves();
    }

    @Override
    public String toString() {
        return battery() + " under " + strategy() + ": " + profit() + " of " + perfectForesightProfit();
    }
}
