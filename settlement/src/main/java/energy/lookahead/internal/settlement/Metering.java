package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.runs.RunSettings;
import org.jspecify.annotations.Nullable;

/** Says what goes through a pair's meter, with its battery and as it would without. {@link Account} prices both alike. */
interface Metering {
    /** The stored form: the month's highest import in one interval so far, with the battery and without. */
    record Peaks(double withMwh, double withoutMwh) {
        static final Peaks NONE = new Peaks(0, 0);
    }

    /** A battery that stands by itself. The meter's flow is the battery's, and without the battery there is none. */
    Metering BATTERY_ALONE = new Metering() {
        @Override
        public @Nullable Metered read(Action action, IntervalPrices prices) {
            return null;
        }

        @Override
        public Exchange withBattery(LedgerEntry entry) {
            return Exchange.of(entry.action(), entry.trades().dayAheadMwh());
        }

        @Override
        public Exchange withoutBattery(LedgerEntry entry) {
            return Exchange.NONE;
        }

        @Override
        public Peaks peaks() {
            return Peaks.NONE;
        }
    };

    static Metering of(Battery battery, RunSettings settings, Peaks peaks) {
        return settings.retail().hasSite() ? new SiteMetering(battery, settings, peaks) : BATTERY_ALONE;
    }

    /** Reads the next interval. The bills hold the flows and the peak charge, but no price yet. Null if the ledger keeps no bills. */
    @Nullable
    Metered read(Action action, IntervalPrices prices);

    Exchange withBattery(LedgerEntry entry);

    Exchange withoutBattery(LedgerEntry entry);

    Peaks peaks();
}
