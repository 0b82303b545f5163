package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.text.Require;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one pair has bound itself to in one market, for each interval from {@code start}.
 *
 * @param pair the pair's number in its run
 * @param amounts MW of a reserve, or else MWh of net export; the intraday market's is the net position over both energy markets
 * @param curve if there is one, the price picks the net position of one interval from it, and the amount is only what was expected
 */
public record Position(
        int pair,
        String market,
        Instant start,
        double[] amounts,
        @Nullable BidCurve curve) {
    public Position {
        Require.that(amounts.length > 0, "position", "must not be empty");
        for (double amount : amounts) {
            Require.finite("position", amount);
        }
        Require.that(
                curve == null || (amounts.length == 1 && market.equals(Intraday.KEY)),
                "curve",
                "must be for one interval of the intraday market");
    }

    public Position(int pair, String market, Instant start, double[] amounts) {
        this(pair, market, start, amounts, null);
    }
}
