package energy.lookahead.internal.settlement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountTest {
    /** 1 MW and 2 MWh, with a fifth lost on charging. */
    private static Account account(double initialMwh, Double imbalancePrice) {
        return new Account(
                Battery.plain("b", 2, 1, 0.8, initialMwh),
                new RunSettings(
                        "t",
                        new Timeline(Instant.EPOCH, null, Duration.ofHours(1), ZoneOffset.UTC),
                        new Tariff(1, 1, 1, 2),
                        new SettlementTerms(imbalancePrice, imbalancePrice == null ? 10 : 0, Duration.ZERO),
                        "",
                        List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 0, 1.8,",
        "1, 0.5, 0.5, 0.9, BOTH_FLOWS",
        "1, -1, 0, 0.2, NEGATIVE_FLOW",
        "2, 0, 1.5, 0.5, OVER_POWER",
        "1.5, 1, 0, 2.3, OVER_FULL",
        "0.5, 0, 1, -0.5, UNDER_EMPTY",
        "1, 1, 0, 2, LEVEL_MISMATCH"
    })
    void anImpossibleActionIsFlaggedAndBookedAsItStands(
            double initialMwh, double importMwh, double exportMwh, double reportedMwh, LedgerEntry.Violation expected) {
        LedgerEntry entry = account(initialMwh, null)
                .settle(
                        new Action("b", "s", importMwh, exportMwh, importMwh, exportMwh, reportedMwh, true),
                        IntervalPrices.of(0, 50));
        assertThat(entry.violation()).isEqualTo(expected);
        assertThat(entry.socMwh()).isCloseTo(initialMwh + 0.8 * importMwh - exportMwh, within(1e-12));
        assertThat(Money.amount(entry.revenueMicros())).isEqualTo(48 * exportMwh - 51 * importMwh);
    }

    @ParameterizedTest
    @CsvSource({", 43.5", "100, 75"})
    void energyNotDeliveredIsPaidBackWithAPenaltyOrAtAFlatPrice(Double imbalancePrice, double cost) {
        LedgerEntry entry = account(1, imbalancePrice)
                .settle(new Action("b", "s", 0, 1, 0, 0.25, 0.75, true), IntervalPrices.of(0, 50));
        assertThat(Money.amount(entry.revenueMicros())).isEqualTo(48);
        assertThat(Money.amount(entry.imbalanceMicros())).isEqualTo(cost);
        assertThat(Money.amount(entry.totalProfitMicros())).isEqualTo(48 - cost);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0,", "0.6, 0, SITE_RULE", "0, 0.1, SITE_RULE"})
    void aFlowThatTheSiteForbidsIsFlaggedAndBilledAsItStands(
            double importMwh, double exportMwh, LedgerEntry.Violation expected) {
        RunSettings settings = new RunSettings(
                "t",
                new Timeline(Instant.EPOCH, null, Duration.ofHours(1), ZoneOffset.UTC),
                Tariff.SPOT,
                SettlementTerms.DEFAULT,
                "",
                List.of(),
                Markets.ONE,
                new Retail(false, true, new Site(null, null, true, false, false, 0)));
        List<Reading> readings =
                List.of(new Reading(Retail.SELL, 10), new Reading(Site.LOAD, 1), new Reading(Site.GENERATION, 1.5));

        LedgerEntry entry = new Account(Battery.plain("b", 2, 1, 1, 1), settings)
                .settle(
                        new Action(
                                "b", "s", importMwh, exportMwh, importMwh, exportMwh, 1 + importMwh - exportMwh, true),
                        IntervalPrices.of(settings, 0, 50, readings));

        double gridMwh = importMwh - exportMwh - 0.5;
        assertThat(entry.violation()).isEqualTo(expected);
        assertThat(entry.metered().without().micros()).isEqualTo(Money.micros(-5));
        assertThat(entry.metered().with().micros()).isEqualTo(Money.micros(gridMwh * (gridMwh > 0 ? 50 : 10)));
    }
}
