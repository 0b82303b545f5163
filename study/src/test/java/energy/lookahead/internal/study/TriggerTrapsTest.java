package energy.lookahead.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Notice;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TriggerTrapsTest {
    private static final Retail SITE = new Retail(false, true, Site.OPEN);
    private static final double[] TARIFF = {100, 300, 300, 300};
    private static final double[] WHOLESALE = {-5, 40, 90, 200};

    private static TriggerSetting when(String expression) {
        return new TriggerSetting("when", 0, expression);
    }

    private static List<Notice> warnings(Retail retail, double[] prices, TriggerSetting... triggers) {
        Timeline timeline =
                new Timeline(Instant.EPOCH, Instant.EPOCH.plusSeconds(4 * 3600), Duration.ofHours(1), ZoneOffset.UTC);
        Strategy usual = Strategy.fixed("own", Duration.ofHours(4));
        Strategy strategy = new Strategy(
                usual.name(),
                usual.policy(),
                usual.horizon(),
                usual.solver(),
                usual.correction(),
                usual.correctionHalfLife(),
                List.of(triggers),
                usual.minGap(),
                usual.minGain(),
                usual.soft(),
                false);
        return TriggerTraps.of(
                new RunSettings(
                        "", timeline, Tariff.SPOT, SettlementTerms.DEFAULT, "EUR", List.of(), Markets.ONE, retail),
                List.of(strategy),
                prices);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            price > 0.2                           ; 200
            .25 <= forecast_price                 ; 250
            hour == 6 || (price>0.2 && soc_share > 0.5) ; 200
            abs(price - forecast_price) > 0.05    ; 50
            price_surprise < -5e-2                ; 50
            price > 20                            ; 200
            """)
    void aNumberPerKwhIsNamedWithItsValuePerMwh(String expression, String perMwh) {
        assertThat(warnings(SITE, TARIFF, when(expression)))
                .singleElement()
                .asString()
                .startsWith("Warning: ")
                .contains(expression, "per MWh", "write " + perMwh + ".");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "price > 200",
                "price < 0",
                "price > 1.2 * forecast_price",
                "price / forecast_price > 1.2",
                "price > 200 && soc_share < 0.2",
                "price_error > 20",
                "price_error > 0.000001",
                "load_mw > 0.2",
                "price > 1000 * 0.2"
            })
    void otherNumbersGetNoWarning(String expression) {
        assertThat(warnings(SITE, TARIFF, when(expression))).isEmpty();
    }

    @Test
    void aThresholdOfAPlainTriggerIsCheckedToo() {
        assertThat(warnings(SITE, TARIFF, new TriggerSetting("price_error", 0.05)))
                .singleElement()
                .asString()
                .contains("write 50.");
        assertThat(warnings(
                        SITE, TARIFF, new TriggerSetting("price_error", 50), new TriggerSetting("soc_drift_mwh", 0.05)))
                .isEmpty();
    }

    @Test
    void onAMarketSmallErrorsAndLowPricesAreMeantAsWritten() {
        assertThat(warnings(
                        Retail.NONE,
                        WHOLESALE,
                        when("price < 1 || forecast_change > 0.5"),
                        new TriggerSetting("price_error", 0.5)))
                .isEmpty();
        assertThat(warnings(Retail.NONE, TARIFF, when("price < 20"))).isEmpty();
        assertThat(warnings(Retail.NONE, WHOLESALE, when("price > 0.15"))).hasSize(1);
    }

    @Test
    void forecastChangeIsBlindToASiteUnlessAnotherTriggerSeesIt() {
        TriggerSetting change = new TriggerSetting("forecast_change", 5);
        for (TriggerSetting blind : List.of(change, when("forecast_change > 0"))) {
            assertThat(warnings(SITE, TARIFF, blind, new TriggerSetting("every", 6 * 3600)))
                    .singleElement()
                    .asString()
                    .contains("own", "sees only the forecast of prices");
            assertThat(warnings(Retail.NONE, TARIFF, blind)).isEmpty();
        }
        assertThat(warnings(SITE, TARIFF, change, TriggerSetting.FORECAST)).isEmpty();
        assertThat(warnings(SITE, TARIFF, change, when("new_forecast && hour < 6")))
                .isEmpty();
        assertThat(warnings(SITE, TARIFF, change, new TriggerSetting("every", 3600)))
                .isEmpty();
    }
}
