package energy.lookahead.internal.core.runs;

import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import java.util.List;

/**
 * What all shards of a run share.
 *
 * @param currency as the data names it; empty if unknown
 * @param notices what reading the inputs found worth telling, such as filled gaps
 */
public record RunSettings(
        String title,
        Timeline timeline,
        Tariff tariff,
        SettlementTerms terms,
        String currency,
        List<String> notices,
        Markets markets) {
    public RunSettings {
        notices = List.copyOf(notices);
        if (!markets.isOne()) {
            tariff.requireOnlyFees();
        }
        Require.that(
                !markets.imbalancePrices() || terms.imbalancePrice() == null,
                "settlement",
                "cannot have an imbalance_price beside markets.imbalance; keep one");
    }

    /** With one market. */
    public RunSettings(
            String title,
            Timeline timeline,
            Tariff tariff,
            SettlementTerms terms,
            String currency,
            List<String> notices) {
        this(title, timeline, tariff, terms, currency, notices, Markets.ONE);
    }

    public RunSettings endingAfter(int intervals) {
        return new RunSettings(title, timeline.endingAfter(intervals), tariff, terms, currency, notices, markets);
    }

    /** For a battery that always delivers, and so needs no imbalance prices. */
    public RunSettings withoutImbalance() {
        return new RunSettings(
                title,
                timeline,
                tariff,
                terms,
                currency,
                notices,
                new Markets(markets.dayAhead(), markets.intraday(), false, markets.reserves()));
    }

    public RunSettings withNotices(List<String> others) {
        return new RunSettings(title, timeline, tariff, terms, currency, others, markets);
    }

    /** Without the text that changes no result. */
    public RunSettings unnamed() {
        return new RunSettings("", timeline, tariff, terms, currency, List.of(), markets);
    }
}
