package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.runs.RunSettings;
import org.jspecify.annotations.Nullable;

/** Says what goes through a pair's meter, with its battery and as it would without. {@link Account} prices both alike. */
interface Metering {
    /** A battery that stands by itself. The meter's flow is the battery's, and without the battery there is none. */
    Metering BATTERY_ALONE = new Metering() {
        @Override
        public @Nullable Metered read(Action action, IntervalPrices prices) {
            return null;
        }

        @Override
        public Exchange withBattery(LedgerEntry entry, @Nullable Metered flows) {
            return Exchange.of(entry.action(), entry.trades().dayAheadMwh());
        }

        @Override
        public Exchange withoutBattery(@Nullable Metered flows) {
            return Exchange.NONE;
        }
    };

    static Metering of(RunSettings settings, SiteBills bills, PositionBook book) {
        if (settings.tradesTheSite()) {
            return new PositionMetering(settings, bills, book);
        }
        return settings.retail().hasSite() ? new FlowMetering(settings.tariff(), bills) : BATTERY_ALONE;
    }

    /** Reads the next interval. The bills hold the flows and the peak charge, but no price yet. Null if the ledger keeps no bills. */
    @Nullable
    Metered read(Action action, IntervalPrices prices);

    Exchange withBattery(LedgerEntry entry, @Nullable Metered flows);

    Exchange withoutBattery(@Nullable Metered flows);

    /** Whether the meter has positions of its own. Its imbalance is then a part of the site's bill, and not a cost of the battery. */
    default boolean hasPositions() {
        return false;
    }
}
