package energy.lookahead.internal.scenario.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.ageing.Cell;
import energy.lookahead.internal.core.ageing.CycleLife;
import energy.lookahead.internal.core.ageing.Datasheet;
import energy.lookahead.internal.scenario.WithSeries;
import energy.lookahead.internal.study.Scenario;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgeingBlocksTest extends WithSeries {
    private static final String BATTERY = "prices: {synthetic: sine, days: 1}~batteries: [{preset: 4h, ageing: %s}]";

    @Test
    void eachBatteryKeepsItsModelThroughTheResolvedScenario() {
        write("fleet.csv", "name,preset\nrow,2h\n");
        Scenario scenario = read("""
                prices: {synthetic: sine, days: 1}
                batteries:
                  - {preset: 1h, ageing: {cycles: 7000, end_health: 70%, calendar_fade_per_year: 1%}}
                  - 2h
                  - {preset: 4h, ageing: {cycles: {100%: 3500, 0.1: 63000}}}
                  - {preset: 6h, ageing: {model: nmc, temperature_c: 35}}
                  - {preset: 8h, ageing: {calendar_fade_per_year: 0.02}}
                  - {file: fleet.csv, ageing: lfp}
                """);

        assertThat(scenario.grounds().ageing().models())
                .containsExactly(
                        new Datasheet(new CycleLife.Throughput(7_000), 0.7, 0.01),
                        Ageing.NONE,
                        new Datasheet(new CycleLife.ByDepth(new TreeMap<>(Map.of(0.1, 63_000., 1., 3_500.))), 0.8, 0),
                        new Cell(Cell.Chemistry.NMC, 0.6, 35),
                        new Datasheet(CycleLife.ENDLESS, 0.8, 0.02),
                        new Cell(Cell.Chemistry.LFP, 0.6, 25));
        assertThat(read(scenario.provenance().scenario()).grounds().ageing())
                .isEqualTo(scenario.grounds().ageing());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{} | ageing needs cycles or calendar_fade_per_year",
                "{cycles: 7000, end_health: 70} | end_health is 70, which means 7000%; write a percentage with its sign, as in 70%",
                "{cycles: 7000, end_health: 110%} | end_health is 110% but must be above 0 and at most 100%",
                "{cycles: 7000, end_health: 100%} | end_health must be under 100%",
                "{calendar_fade_per_year: 1} | calendar_fade_per_year is 1, which means 100%",
                "{calendar_fade_per_year: -1%} | calendar_fade_per_year must be from 0",
                "{cycles: 0} | cycles must be at least 1",
                "{cycles: {10: 63000}} | the depth 10 in cycles must be above 0 and at most 100%",
                "{cycles: {deep: 3000}} | a depth in cycles is 'deep'",
                "{cycles: {10%: 3500, 100%: 63000}} | cycles must not rise with the depth",
                "{cycles: {10%: 9000, 0.1: 8000}} | the depth 0.1 is given twice",
                "{cycles: 7000, temperature_c: 30} | temperature_c does not apply to the ageing model datasheet",
                "{model: lfp, cycles: 7000} | cycles does not apply to the ageing model lfp",
                "{model: lfp, temperature_c: 298} | temperature_c is 298 but must be from -20 to 60",
                "{model: lpf} | model is 'lpf' but must be one of datasheet, lfp, nmc"
            })
    void aFaultNamesItsKeyAndItsLine(String block, String message) {
        assertThatThrownBy(() -> read(BATTERY.formatted(block))).hasMessageContaining("line 2: " + message);
    }

    @Test
    void aModelThatIsUsedBeyondItsDataGetsAWarning() {
        assertThat(notices(BATTERY.formatted("{model: nmc, temperature_c: 5}")))
                .contains("Warning: temperature_c is 5, outside the range");
        assertThat(notices(BATTERY.formatted("{cycles: {80%: 5000}}")))
                .contains("Warning: the table of cycles ends at a depth of 80%");
        assertThat(notices(BATTERY.formatted("{cycles: {80%: 5000}}, min_mwh: 10%, max_mwh: 90%")))
                .doesNotContain("Warning");
    }
}
