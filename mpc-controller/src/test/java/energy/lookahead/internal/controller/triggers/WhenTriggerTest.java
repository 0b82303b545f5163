package energy.lookahead.internal.controller.triggers;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.rig.Books;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.publisher.chance.Episode;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WhenTriggerTest {
    private static TriggerSetting when(String expression) {
        return new TriggerSetting("when", 0, expression);
    }

    private static List<String> firings(Books books) {
        return books.plans().stream()
                .map(plan -> plan.netExportMwh().length + "")
                .toList();
    }

    static Stream<Arguments> restatements() {
        return Stream.of(
                Arguments.of(TriggerSetting.FORECAST, "new_forecast"),
                Arguments.of(new TriggerSetting("every", 6 * 3600), "hours_since_plan >= 6"),
                Arguments.of(new TriggerSetting("every", 6 * 3600), "hour % 6 == 0 && minute == 0"),
                Arguments.of(new TriggerSetting("forecast_change", 30), "forecast_change > 30"),
                Arguments.of(new TriggerSetting("price_error", 8), "price_error > 8"),
                Arguments.of(new TriggerSetting("price_error", 8), "price_surprise > 8.0 || -price_surprise > 8"),
                Arguments.of(new TriggerSetting("soc_drift_mwh", 0.5), "soc_drift_mwh > 1 / 2"),
                Arguments.of(new TriggerSetting("availability", 0), "availability_changed"));
    }

    @ParameterizedTest
    @MethodSource("restatements")
    void anExpressionThatRestatesATriggerGivesItsLedger(TriggerSetting builtIn, String expression) {
        Battery preset = Rig.preset("4h");
        Rig rig = Rig.dataSet("sine-da", 14)
                .battery(
                        new Battery("b", preset.storage(), preset.power(), preset.usage(), new Losses(0.8, 1, 0.05)),
                        new Episode(null, 1, Duration.ofHours(5), 0));
        Books expected = rig.run(Tactic.mpc().triggers(builtIn));
        Books restated = rig.run(Tactic.mpc().triggers(when(expression)));

        assertThat(expected.solvesByReason()).contains(builtIn.name() + "=");
        assertThat(restated.solvesByReason()).contains("when(" + expression + ")=");
        assertThat(restated.levels()).isEqualTo(expected.levels());
        assertThat(firings(restated)).isEqualTo(firings(expected));
    }

    /** A plan made at hour h has 4 - h steps. The battery buys in the first hour and sells in the last. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "price == 20; 2",
                "price == 40; ''",
                "forecast_price == 21; 3",
                "price_surprise == -1 && hour == 3; 1",
                "soc_mwh == 1 && soc_share == 1 && availability == 1; 3 2 1",
                "soc_share < 1; ''",
                "weekday == 5 && hour in [1, 3]; 3 1"
            })
    void itSeesThePriceOnlyOnceThatIsPublic(String expression, String steps) {
        Books books = Rig.prices(10, 20, 30, 40)
                .forecasts(1, (issue, hour) -> 10 * hour + 11)
                .run(Tactic.mpc().triggers(when(expression)));

        assertThat(String.join(" ", firings(books))).isEqualTo(("4 " + steps).strip());
    }
}
