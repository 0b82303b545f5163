package energy.lookahead.internal.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.report.WithScenarios;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.sweep.Sweep;
import energy.lookahead.internal.study.sweep.SweepResult;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under a peak charge, the default end target's penalty depends on the horizon. */
class SweepAsRunTest extends WithScenarios {
    private static final String HOUSE = """
            site: {load: load.csv, peak_charge_per_kw_month: 10}
            tariff: {buy: {"00:00": 20 ct/kWh, "17:00": 45 ct/kWh}}
            batteries: [{capacity_kwh: 5, power_kw: 3, round_trip_efficiency: 90%}]
            """;

    @BeforeEach
    void writeTheLoad() {
        SplittableRandom random = new SplittableRandom(1);
        hourly("load.csv", "load (kW)", 24 * 6, hour -> random.nextInt(2, 25) / 10.0);
    }

    private double profit(String text, String horizon) {
        return run(
                scenario(text, "strategies.horizon=" + horizon).feed(),
                result -> Money.amount(result.pairs().get(0).totals().profitMicros()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "strategies: [{horizon: auto}]",
                "strategies: [{horizon: 10h, decay: 6h, end_value: 30}]",
                "strategies: [{horizon: 10h, end_target: 1, end_target_penalty: 1000}]"
            })
    void aSweepEarnsAtEachHorizonWhatARunEarns(String strategies) {
        List<Duration> horizons = List.of(Duration.ofHours(6), Duration.ofHours(72));
        var cell = new Sweep(List.of(scenario(HOUSE + strategies)), horizons, List.of(1.0), 1, 0)
                .run(1, ProgressListener.NONE)
                .cells()
                .get(0);

        assertThat(cell.meanProfit(0)).isEqualTo(profit(HOUSE + strategies, "6h"));
        assertThat(cell.meanProfit(1)).isEqualTo(profit(HOUSE + strategies, "72h"));
    }

    @Test
    void aFixedTariffIsNotCalledScaledWhenTheUncertaintyIsSwept() {
        SweepResult result = new Sweep(
                        List.of(scenario(HOUSE, "site.forecast=noisy")),
                        List.of(Duration.ofHours(6)),
                        List.of(0.5, 2.0),
                        1,
                        0)
                .run(1, ProgressListener.NONE);
        assertThat(SweepSummary.text(result)).contains("at uncertainty 0.5, 2").doesNotContain("real errors scaled");
    }

    @Test
    void theResolvedScenarioIsSweptAlike() {
        assertThat(scenario(scenario(HOUSE).provenance().scenario()).fleet())
                .isEqualTo(scenario(HOUSE).fleet());
    }

    @Test
    void autoHasTheEndTargetOfTheHorizonThatItPlansWith() {
        assertThat(scenario(HOUSE, "strategies.horizon=auto")
                        .fleet()
                        .strategies()
                        .get(0)
                        .soft())
                .isEqualTo(new SoftHorizon(0, false, 1, 10_000.0 / 72, null));
    }
}
