package energy.lookahead.internal.report.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class PairTotalsTest {
    private static final Timeline HOURS = new Timeline(Instant.EPOCH, null, Duration.ofHours(1), ZoneOffset.UTC);

    private final PairTotals totals = new PairTotals(
            "mpc",
            new RunSettings(
                    "site",
                    HOURS,
                    Tariff.SPOT,
                    new SettlementTerms(null, 0, Duration.ofHours(3)),
                    "EUR",
                    List.of(),
                    Markets.ONE,
                    new Retail(false, false, Site.OPEN)));

    /** Each interval wears the battery by 1. */
    private void book(int interval, double bill, double bareBill, double imbalance, double totalProfit) {
        Metered metered = new Metered(
                1, 0, new Bill(0, 0, false, Money.micros(bill), 0), new Bill(1, 0, false, Money.micros(bareBill), 0));
        totals.book(
                HOURS.startOf(interval),
                new LedgerEntry(
                        new Action("b", "mpc", 0, 1, 0, 1, 0, true),
                        0,
                        Money.micros(bareBill - bill),
                        Money.micros(1),
                        Money.micros(imbalance),
                        Money.micros(totalProfit),
                        null,
                        Trades.NONE,
                        null,
                        metered));
    }

    @Test
    void revenueWearAndImbalanceAddUpToTheProfit() {
        book(0, 10, 30, 2, 17);
        book(1, 5, 15, 0, 26);

        PairTotals.Row row = totals.row();
        assertThat(row.parts()).containsExactly(entry("revenue", 30.0), entry("wear", -2.0), entry("imbalance", -2.0));
        assertThat(List.of(row.profit(), row.bill(), row.billWithoutBattery())).containsExactly(26.0, 15.0, 45.0);
        assertThat(row.revenue()).isEmpty();
    }

    @Test
    void aRestatementAtTheEndOfItsWindowReplacesEveryAmount() {
        book(0, 10, 30, 2, 17);
        book(4, 5, 15, 0, 26);
        book(0, 20, 60, 4, 44);

        PairTotals.Row row = totals.row();
        assertThat(row.parts()).containsExactly(entry("revenue", 50.0), entry("wear", -2.0), entry("imbalance", -4.0));
        assertThat(List.of(row.profit(), row.bill(), row.billWithoutBattery())).containsExactly(44.0, 25.0, 75.0);
    }
}
