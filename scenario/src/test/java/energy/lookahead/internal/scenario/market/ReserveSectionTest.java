package energy.lookahead.internal.scenario.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.WithSeries;
import energy.lookahead.internal.scenario.yaml.Beginning;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.study.Scenario;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of a reserve that say how it is held under activation. */
class ReserveSectionTest extends WithSeries {
    @BeforeEach
    void writeFiles() {
        series("prices.csv", "price (EUR/MWh)", 60, 20, 50);
        series("reserve.csv", "price (EUR/MW)", 60, 5);
        series("called.csv", "share", 60, 0.1);
    }

    private static String scenario(String zone, String keys) {
        return "markets: {day_ahead: {prices: {file: prices.csv, zone: " + zone
                + "}}, reserves: [{prices: reserve.csv, step_mw: 0, " + keys.replace("CALLED", "activation: called.csv")
                + "}]}";
    }

    private static int version(Scenario scenario) {
        return Versions.oldestFor(scenario.fleet().deal(scenario.settings()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            product: de-fcr                              | 2 | 1.25 | 0.415 | 0.415
            product: de-fcr, CALLED                      | 3 | 1    | 0.25  | 0.415
            product: de-fcr, CALLED, alert_hours: 6m     | 3 | 1    | 0.1   | 0.415
            product: de-fcr, CALLED, up_hours: 0.125     | 3 | 1    | 0.125 | 0.125
            product: de-afrr-up, CALLED                  | 2 | 1    | 1     | 1
            product: de-afrr-up, CALLED, alert_hours: 1  | 2 | 1    | 1     | 1
            product: de-afrr-up, margin_hours: 1         | 3 | 1    | 1     | 2
            product: de-afrr-up, CALLED, energy_prices: prices.csv | 3 | 1 | 1 | 1
            product: nordic-fcr-n                        | 2 | 1.34 | 1     | 1
            """)
    void whatIsRequiredAndPlanned(
            String keys, int version, double requiredMw, double requiredHours, double plannedHours) {
        Scenario scenario = read(scenario("Europe/Stockholm", keys));
        Reserve reserve = scenario.settings().markets().reserves().get(0);

        assertThat(reserve.requiredPerMw())
                .extracting(Headroom::upMw, Headroom::upMwh)
                .containsExactly(requiredMw, requiredHours);
        assertThat(reserve.plannedPerMw().upMwh()).isEqualTo(plannedHours);
        assertThat(version(scenario)).isEqualTo(version);
        assertThat(read(scenario.provenance().scenario()).settings().markets())
                .isEqualTo(scenario.settings().markets());
    }

    @Test
    void anAlertPartOfAllIsResolvedAsSuchAndNotAsThePresets() {
        Scenario scenario = read(scenario("UTC", "product: de-fcr, CALLED, alert_hours: 0.415, alert_mw_per_mw: 1.25"));
        assertThat(version(scenario)).isEqualTo(2);
        assertThat(read(scenario.provenance().scenario()).settings().markets())
                .isEqualTo(scenario.settings().markets());
    }

    @Test
    void aMarginIsKeptOnlyInTheDirectionThatIsServed() {
        assertThat(read(scenario("UTC", "product: de-afrr-down, margin_hours: 0.5"))
                        .settings()
                        .markets()
                        .reserves()
                        .get(0)
                        .plannedPerMw())
                .isEqualTo(new Headroom(0, 1, 0, 1.5));
    }

    @Test
    void theNordicGateIsCentralEuropeanUnlessAnEarlierReleaseStartedTheRun() {
        String text = scenario("Europe/Helsinki", "product: nordic-fcr-n, CALLED") + "\nbatteries: [2h]";
        assertThat(read(text).settings().markets().reserves().get(0).gate()).hasToString("00:30 Europe/Brussels");

        Scenario resumed = ScenarioFile.parse(folder.resolve("s.yaml"), text, List.of(), Beginning.inVersion2());
        assertThat(version(resumed)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            alert_hours: 0.5     | alert_hours is 0.5 but must be at most the 0.415 that the reserve keeps free
            alert_mw_per_mw: 2   | alert_mw_per_mw is 2 but must be at most the 1.25 that the reserve keeps free
            alert_mw_per_mw: 0   | alert_mw_per_mw must be above 0
            alert_hours: -1      | alert_hours must not be negative
            margin_hours: -1     | margin_hours is -1
            """)
    void aPartThatCannotBeIsRefused(String key, String message) {
        assertThatThrownBy(() -> read(scenario("UTC", "product: de-fcr, CALLED, " + key)))
                .hasMessageContaining(message);
    }

    @Test
    void anInventedActivationMustBeClipped() {
        String keys = "product: de-fcr, activation: {synthetic: {mean: 3%s}}";
        assertThatThrownBy(() -> read(scenario("UTC", keys.formatted(", clip_min: -1"))))
                .hasMessageContaining("give it clip_min and clip_max");

        Scenario scenario = read(scenario("UTC", keys.formatted(", clip_min: -1, clip_max: 0.5")));
        assertThat(scenario.feed().ticks().get().announced().readings())
                .containsExactly(new Reading("activation/de-fcr", 0.5));
        assertThat(read(scenario.provenance().scenario()).settings().markets())
                .isEqualTo(scenario.settings().markets());
    }

    @Test
    void theResolvedScenarioReadsWhereAPresetsAlertPartIsMoreThanIsKeptFree() {
        Scenario scenario = read(scenario("UTC", "product: de-fcr, CALLED, up_hours: 0.125, down_hours: 0.125"));
        assertThat(read(scenario.provenance().scenario())
                        .settings()
                        .markets()
                        .reserves()
                        .get(0)
                        .requiredPerMw())
                .isEqualTo(scenario.settings().markets().reserves().get(0).requiredPerMw());
    }

    @Test
    void energyPricesNeedAnActivation() {
        assertThatThrownBy(() -> read(scenario("UTC", "product: de-afrr-up, energy_prices: prices.csv")))
                .hasMessageContaining("energy_prices would never be paid, as the reserve has no activation");
    }

    @Test
    void anAlertPartWithNoActivationIsToldOf() {
        assertThat(notices(scenario("UTC", "product: de-fcr, alert_hours: 0.1")))
                .contains("alert_hours of de-fcr is ignored");
    }
}
