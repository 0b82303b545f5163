package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.text.Require;
import java.time.Instant;

/**
 * What one pair has bound itself to in one market, for each interval from {@code start}.
 *
 * @param pair the pair's number in its run
 * @param amounts MW of a reserve, or else MWh of net export; the intraday market's is the net position over both
 *     energy markets
 */
public record Position(int pair, String market, Instant start, double[] amounts) {
    public Position {
        Require.that(amounts.length > 0, "position", "must not be empty");
        for (double amount : amounts) {
            Require.finite("position", amount);
        }
    }
}
