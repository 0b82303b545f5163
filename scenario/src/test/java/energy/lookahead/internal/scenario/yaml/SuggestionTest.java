package energy.lookahead.internal.scenario.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import energy.lookahead.internal.scenario.ScenarioFile;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestionTest {
    private static String refusal(String rest) {
        return catchThrowable(() -> ScenarioFile.parse(
                        Path.of("s.yaml"),
                        "prices: {synthetic: sine}\n" + (rest.startsWith("batteries") ? "" : "batteries: [4h]\n")
                                + rest))
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            batteries: [{capacty_kwh: 1}]         | mean 'capacity_kwh'?
            batteries: [{capacityMWh: 1}]         | mean 'capacity_mwh'?
            batteries: [{capacity: 1}]            | mean 'capacity_mwh' or 'capacity_kwh'?
            batteries: [{roundtrip_efficiency: 1}]| mean 'round_trip_efficiency'?
            strategy: [{}]                        | mean 'strategies'?
            strategies: [{horzion: 1h}]           | mean 'horizon'?
            strategies: [{triggers: [{soc_drift_kwh: 1}]}] | write soc_drift_mwh, and give its value the unit, as in 500 kWh
            """)
    void aSlipIsMended(String rest, String ending) {
        assertThat(refusal(rest)).endsWith(ending);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tariff: {buy_price: 1}",
                "batteries: [{capacity_mw: 1}]",
                "batteries: [{capacity_gwh: 1}]",
                "batteries: [{charge_kwh: 1}]",
                "batteries: [{max_cycles_per_year: 1}]",
                "batteries: [12h]",
                "strategies: [{max_gap: 1h}]",
                "feed: {shocks: [{per_week: 1}]}"
            })
    void anotherMeaningIsNeverSuggested(String rest) {
        assertThat(refusal(rest)).doesNotContain("did you mean").containsAnyOf("the known keys are", "must be one of");
    }
}
