package energy.lookahead.internal.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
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

/** A battery has sold 1 MW of a two-way reserve for one hour, in which energy costs 50 and either imbalance price is 70. */
class ActivationTest {
    private static final Timeline HOURS = new Timeline(Instant.EPOCH, null, Duration.ofHours(1), ZoneOffset.UTC);
    private static final Reserve FCR = new Reserve("fcr", ReserveCatalogue.ALL.get("nordic-fcr-n"), null, 1, true);
    private static final SettlementTerms PENALTY = new SettlementTerms(null, 1000, Duration.ZERO);
    private static final SettlementTerms FLAT = new SettlementTerms(1000.0, 0, Duration.ZERO);

    private RunSettings settings;
    private Account account;

    private LedgerEntry settle(
            SettlementTerms terms, boolean imbalancePrices, double committedMwh, double called, double deliveredMwh) {
        Markets markets = new Markets(null, Intraday.FREE, imbalancePrices, List.of(FCR));
        settings = new RunSettings("", HOURS, Tariff.SPOT, terms, "", List.of(), markets);
        account = new Account(Battery.plain("b", 20, 5, 1, 10), settings);
        account.place(new Position(0, FCR.key(), HOURS.start(), new double[] {1}), 0);
        Action action = Action.ofNetExports("b", "s", committedMwh, deliveredMwh, 10 - deliveredMwh, true);
        return account.settle(action, prices(50, called));
    }

    private IntervalPrices prices(double price, double called) {
        return IntervalPrices.of(
                settings,
                0,
                price,
                List.of(
                        new Reading(FCR.key(), 10),
                        new Reading(FCR.activationKey(), called),
                        new Reading(Markets.SHORT, 70),
                        new Reading(Markets.LONG, 70)));
    }

    @ParameterizedTest
    @CsvSource({
        // The call is obeyed in full, also against the position, or in part.
        "0, 0.5, 0.5, 0.5, 0",
        "0, -0.5, -0.5, -0.5, 0",
        "0.25, -0.5, -0.25, -0.5, 0",
        "0, 0.5, 0.25, 0.25, 0",
        // The battery falls short of its position, or goes past the call.
        "1, 0.5, 0.75, 0, 0.25",
        "1, -0.5, 0.25, -0.5, 0.25",
        "0, 0.5, 0.75, 0.5, 0.25"
    })
    void onlyWhatNoActivationCalledForIsFined(
            double committedMwh, double called, double deliveredMwh, double activatedMwh, double finedMwh) {
        double shortMwh = committedMwh - deliveredMwh;
        assertThat(cost(settle(PENALTY, false, committedMwh, called, deliveredMwh)))
                .isEqualTo(50 * shortMwh + 1000 * finedMwh);
        assertThat(cost(settle(PENALTY, true, committedMwh, called, deliveredMwh)))
                .isEqualTo(70 * shortMwh + 1000 * finedMwh);
        assertThat(cost(settle(FLAT, false, committedMwh, called, deliveredMwh)))
                .isEqualTo(1000 * finedMwh - 50 * activatedMwh);
    }

    @Test
    void aCorrectedPriceBringsNoFineEither() {
        LedgerEntry entry = settle(FLAT, false, 0, 0.5, 0.5);
        assertThat(cost(account.restate(entry, prices(60, 0.5), PriceObserved.PRICE)))
                .isEqualTo(-30);
    }

    private static double cost(LedgerEntry entry) {
        return Money.amount(entry.imbalanceMicros());
    }
}
