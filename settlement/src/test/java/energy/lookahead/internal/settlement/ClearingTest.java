package energy.lookahead.internal.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Clearing;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lossless battery of 2 MW and 4 MWh, half full. It bids for hour 5, with a gate of an hour. */
class ClearingTest {
    private static final Timeline HOURS = new Timeline(Instant.EPOCH, null, Duration.ofHours(1), ZoneOffset.UTC);
    private static final BidCurve CURVE = new BidCurve(new double[] {30, 80}, new double[] {-2, 0, 2});

    private static Account account(int gateHours) {
        Markets markets = new Markets(null, new Intraday(Duration.ofHours(gateHours), 0), false, List.of());
        return new Account(
                Battery.plain("b", 4, 2, 1, 2),
                true,
                new RunSettings("", HOURS, Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of(), markets),
                null);
    }

    private static Account offering(int placedAt) {
        Account account = account(1);
        account.place(new Position(0, Intraday.KEY, HOURS.startOf(5), new double[] {0}, CURVE), placedAt);
        return account;
    }

    private static LedgerEntry settle(Account account, double netMwh, double price) {
        double in = Math.max(0, -netMwh);
        double out = Math.max(0, netMwh);
        return account.settle(new Action("b", "s", in, out, in, out, 2 - netMwh, true), IntervalPrices.of(5, price));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 10, -2,",
        "4, 50, 0,",
        "4, 80, 2,",
        "4, 79, 2, CLEARING_MISMATCH",
        "4, 90, 0, CLEARING_MISMATCH",
        "5, 90, 2, LATE_POSITION"
    })
    void itClearsTheCurveForItself(int placedAt, double price, double netMwh, LedgerEntry.Violation expected) {
        LedgerEntry entry = settle(offering(placedAt), netMwh, price);
        assertThat(entry.violation()).isEqualTo(expected);
        assertThat(Money.amount(entry.revenueMicros())).isEqualTo(netMwh * price);
    }

    @Test
    void aCorrectionChangesTheMoneyAndNotTheDispatch() {
        Account account = offering(4);
        LedgerEntry entry = settle(account, 2, 100);
        LedgerEntry amended = account.restate(entry, IntervalPrices.of(5, 10), PriceObserved.PRICE);
        assertThat(Money.amount(amended.totalProfitMicros())).isEqualTo(20);
        assertThat(amended.action()).isEqualTo(entry.action());
        assertThat(amended.clearing()).isEqualTo(new Clearing(CURVE, 100));
        assertThat(amended.violation()).isNull();
    }

    /** Its action comes after the price, so with no curve behind it, it could have been chosen on that. */
    @Test
    void aBidderCannotTradeWithoutACurveEvenAtAGateOfZero() {
        assertThat(settle(account(0), 2, 100).violation()).isEqualTo(LedgerEntry.Violation.POSITION_MISMATCH);
        assertThat(settle(account(0), 0, 100).violation()).isNull();
    }
}
