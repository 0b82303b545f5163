package energy.lookahead.internal.scenario.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.scenario.WithSeries;
import energy.lookahead.internal.study.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleFilesTest extends WithSeries {
    private static final String SCHEDULED =
            "prices: {synthetic: sine, from: 2025-01-06, days: 2}~strategies: [{policy: schedule, file: plan.csv%s}]";

    private static double[] netExportMwh(Scenario scenario) {
        return scenario.fleet().schedules().values().iterator().next();
    }

    @ParameterizedTest
    @CsvSource({"-1, -0.4", "-2, -0.8", "2, 0.8"})
    void aNegativeScaleTurnsTheSignAndIsResolved(String scale, double firstMwh) {
        series("plan.csv", "power (kW)", 60, 400, -400, 0);

        Scenario scenario = read(SCHEDULED.formatted(", scale: " + scale));

        assertThat(netExportMwh(scenario)).startsWith(firstMwh, -firstMwh, 0);
        assertThat(netExportMwh(read(scenario.provenance().scenario()))).isEqualTo(netExportMwh(scenario));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | charge (kW)           | ''
            true  | ChargingPower (kW)    | ''
            true  | net_import_mw         | ''
            true  | Ladeleistung (kW)     | ''
            true  | charge (kW)           | ', scale: 2'
            false | charge (kW)           | ', scale: -1'
            false | charge (kW)           | ', scale: 1'
            false | discharge (kW)        | ''
            false | charge/discharge (kW) | ''
            false | Entladeleistung (kW)  | ''
            false | power (kW)            | ''
            """)
    void aHeadingThatCountsChargingAsPositiveGetsAWarningUntilTheSignIsChosen(
            boolean warned, String column, String keys) {
        series("plan.csv", column, 60, 1, -1);
        assertThat(notices(SCHEDULED.formatted(keys)).contains("Warning: the schedule 'schedule' is headed"))
                .isEqualTo(warned);
    }
}
