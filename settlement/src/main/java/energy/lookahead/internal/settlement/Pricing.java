package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;

/** Prices a meter's exchange by the rules of a run's markets. */
record Pricing(Markets markets, Tariff tariff, SettlementTerms terms) {
    /** What an exchange earns in each energy market, and what its imbalance costs. */
    record Earnings(long dayAheadMicros, long intradayMicros, long imbalanceMicros) {
        long tradedMicros() {
            return dayAheadMicros + intradayMicros;
        }
    }

    /**
     * The tariff's fees fall on the net position, and so on the last market.
     *
     * @param calledMwh the net export that activations called for
     */
    Earnings of(Exchange exchange, double calledMwh, IntervalPrices prices) {
        double net = prices.revenue(tariff, exchange.boughtMwh(), exchange.soldMwh());
        DayAhead dayAhead = markets.dayAhead();
        Intraday intraday = markets.intraday();
        double dayAheadMwh = exchange.dayAheadMwh();
        double retradedMwh = exchange.soldMwh() - exchange.boughtMwh() - dayAheadMwh;
        return new Earnings(
                dayAhead == null
                        ? 0
                        : Money.micros((intraday == null ? net : prices.dayAhead() * dayAheadMwh)
                                - dayAhead.feePerMwh() * Math.abs(dayAheadMwh)),
                intraday == null
                        ? 0
                        : Money.micros(
                                net - prices.price() * dayAheadMwh - intraday.feePerMwh() * Math.abs(retradedMwh)),
                Money.micros(imbalanceCost(exchange, calledMwh, prices)));
    }

    /** Energy that an activation called for is settled at its price like any imbalance, but is never fined. */
    private double imbalanceCost(Exchange exchange, double calledMwh, IntervalPrices prices) {
        double missedImportMwh = exchange.boughtMwh() - exchange.importMwh();
        double missedExportMwh = exchange.soldMwh() - exchange.exportMwh();
        double shortMwh = missedExportMwh - missedImportMwh;
        double activatedMwh = Math.max(Math.min(0, calledMwh), Math.min(Math.max(0, calledMwh), -shortMwh));
        double finedMwh = exchange.missedMwh() - Math.abs(activatedMwh);
        Double flatPrice = terms.imbalancePrice();
        if (flatPrice != null) {
            double positionMwh = exchange.soldMwh() - exchange.boughtMwh();
            return flatPrice * finedMwh
                    + (prices.revenue(tariff, positionMwh) - prices.revenue(tariff, positionMwh + activatedMwh));
        }
        double energyCost = markets.imbalancePrices()
                ? shortMwh * (shortMwh > 0 ? prices.shortPrice() : prices.longPrice())
                : prices.revenue(tariff, missedImportMwh, missedExportMwh);
        return energyCost + terms.imbalancePenalty() * finedMwh;
    }
}
