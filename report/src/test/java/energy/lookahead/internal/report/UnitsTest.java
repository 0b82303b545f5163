package energy.lookahead.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.study.result.ForecastError;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UnitsTest {
    private static final Retail SITE = new Retail(false, false, Site.OPEN);

    private static RunSettings run(Retail retail) {
        return new RunSettings(
                "run",
                new Timeline(Instant.EPOCH, null, Duration.ofHours(1), ZoneOffset.UTC),
                new Tariff(1, 150, 1, 5),
                new SettlementTerms(null, 40, Duration.ZERO),
                "EUR",
                List.of(),
                Markets.ONE,
                retail);
    }

    private static Battery battery(double capacityMwh) {
        Battery plain = Battery.plain("b", capacityMwh, capacityMwh, 1, 0);
        return Battery.ideal("b", plain.storage(), plain.power(), Usage.unlimited(30));
    }

    private static String assumptions(Battery battery) {
        Provenance.Origin prices =
                new Provenance.Origin(Intraday.KEY, Provenance.ForecastKind.LEARNED, "spot.csv", "profile");
        return Assumptions.text(Assumptions.of(
                run(SITE),
                new Provenance(List.of(prices), List.of(), ""),
                key -> new ForecastError(Double.NaN, 21.1),
                List.of(new Pair(battery, Strategy.fixed("s", Duration.ofHours(1))))));
    }

    @Test
    void onlyASiteOfSmallBatteriesHasItsPricesPerKilowattHour() {
        assertThat(Units.Price.of(run(SITE), Stream.of(battery(0.005)))).isEqualTo(new Units.Price("kWh", 1000));
        assertThat(Units.Price.of(run(SITE), Stream.of(battery(0.005), battery(1))))
                .isEqualTo(new Units.Price("MWh", 1));
        assertThat(Units.Price.of(run(Retail.NONE), Stream.of(battery(0.005)))).isEqualTo(new Units.Price("MWh", 1));
    }

    @Test
    void aHouseholdsAssumptionsGiveEveryPricePerKilowattHour() {
        assertThat(assumptions(battery(0.005)))
                .contains(
                        "mean error 0.0211 per kWh",
                        "buys at price + 0.15, sells at price - 0.005, per kWh",
                        "penalty of 0.04 a kWh",
                        "wear 0.03 a kWh")
                .doesNotContain("MWh");
        assertThat(assumptions(battery(2)))
                .contains("mean error 21.1 per MWh", "buys at price + 150, sells at price - 5\n", "wear 30 a MWh");
    }
}
