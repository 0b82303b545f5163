package energy.lookahead.internal.settlement;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.MeterTrades;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import org.jspecify.annotations.Nullable;

/** A site that is billed for what flows. Its inverter knows the present prices, and curtails as far as that pays. */
record FlowMetering(Tariff tariff, SiteBills bills) implements Metering {
    @Override
    public Metered read(Action action, IntervalPrices prices) {
        Meter meter = prices.meter();
        GridPrice price = new GridPrice(tariff.buy(prices.buyBasis()), tariff.sell(prices.sellBasis()));
        return bills.open(
                prices.interval(),
                meter,
                new SiteBills.Flows(
                        action.deliveredMwh(), meter.gridMwh(action.deliveredMwh(), price), MeterTrades.NONE),
                new SiteBills.Flows(0, meter.gridMwh(0, price), MeterTrades.NONE));
    }

    /** The bill already has what the battery did not deliver, so of its imbalance only the penalty is left. */
    @Override
    public Exchange withBattery(LedgerEntry entry, @Nullable Metered flows) {
        return Exchange.asItFlows(requireNonNull(flows).with(), entry.action().missedMwh());
    }

    @Override
    public Exchange withoutBattery(@Nullable Metered flows) {
        return Exchange.asItFlows(requireNonNull(flows).without(), 0);
    }
}
