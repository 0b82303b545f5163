package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.scenario.Amendment;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Beginning;
import energy.lookahead.internal.study.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Telemetry, followed files and amendments, as a user meets them in one process. */
@Timeout(120)
class LiveTest extends InSandbox {
    private String measuredBattery(String telemetry) {
        box.write(
                "readings.csv",
                "time,soc_mwh\n%s,0\n%s,0.5\n%s,0\n%s,1\n"
                        .formatted(Sandbox.hour(0), Sandbox.hour(1), Sandbox.hour(2), Sandbox.hour(3)));
        return box.prices(10, 100, 10, 100) + "\nforecast: {model: perfect, every: 1h}\nbatteries: [{name: b, "
                + Sandbox.UNIT + ", telemetry: " + telemetry + "}]\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"readings.csv", "{file: readings.csv, follow: true}"})
    void aBatteryThatStoresHalfOfItsFirstChargeEarns130(String telemetry) {
        Outcome outcome = box.runRecorded(measuredBattery(telemetry));

        assertThat(box.summary("profit")).containsExactly(130);
        assertThat(box.ledger("level_correction_mwh")).containsExactly(0, -0.5, 0, 0);
        assertThat(box.table("out/ledger.csv"))
                .extracting(row -> row.get("flag"))
                .containsOnly("");
        assertThat(outcome.out()).contains("telemetry lowered the level by 0.5 MWh");
        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("again"))
                .succeeded();
        box.assertSameResults("again", "out");
    }

    @Test
    void aReplayWithoutTheTelemetrySimulatesTheBattery() {
        box.runRecorded(measuredBattery("{file: readings.csv, follow: true}"));

        Sandbox.execute(
                        "replay",
                        box.path("run.avro"),
                        "--in-process",
                        "--scenario",
                        box.write("other.yaml", "batteries: [{" + Sandbox.UNIT + "}]"),
                        "--out",
                        box.path("out"))
                .succeeded();

        assertThat(box.summary("profit")).containsExactly(180);
    }

    @Test
    void aPriceThatNeverComesIsFlaggedAndTheBadRowIsCounted() {
        box.write(
                "p.csv",
                "start,price\n%s,10\n%s,20\n%s,oops\n%s,40\n# end\n"
                        .formatted(Sandbox.hour(0), Sandbox.hour(1), Sandbox.hour(2), Sandbox.hour(3)));

        Outcome outcome = box.run("prices: {file: p.csv, follow: true}\nforecast: persistence\nbatteries: [4h]");

        assertThat(box.ledger("price")).containsExactly(10, 20, 20, 40);
        assertThat(box.table("out/ledger.csv").get(2)).containsEntry("flag", "no_price");
        assertThat(outcome.err()).contains("p.csv, line 4", "'oops'");
        assertThat(outcome.out())
                .contains("1 of the rows of the input intraday were bad", "1 of the rows are booked on a stand-in");
    }

    @Test
    void fromNowStartsAtTheNextIntervalOfTheMarketsClock() {
        Path file = box.write(
                "now.yaml", "prices: {topic: t, from: now, resolution: 1h, zone: Asia/Kolkata}\nbatteries: [4h]");

        Scenario scenario = ScenarioFile.read(
                file, List.of(), new Beginning(Instant.parse("2025-06-01T10:05:00Z"), Optional.empty()));

        assertThat(scenario.settings().timeline().start()).isEqualTo("2025-06-01T10:30:00Z");
        assertThat(scenario.settings().timeline().end()).isNull();
        assertThat(scenario.market().forecast().model()).isEqualTo(ForecastSettings.Model.PROFILE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "run|prices: {file: none.csv, follow: true, from: now}|needs the key resolution",
                "run|prices: {topic: t, resolution: 1h}|needs the key from",
                "run|prices: {topic: t, file: p.csv, from: now, resolution: 1h}|keep one",
                "run|prices: {topic: 'a b', from: now, resolution: 1h}|249 letters",
                "run|prices: {topic: t, from: now, resolution: 1h}|--bootstrap is needed",
                "run|prices: {topic: t, from: now, to: 2020-01-01, resolution: 1h}|after the run's start",
                "run|markets: {day_ahead: {prices: {synthetic: da-1}}, intraday: {prices: {topic: t, from: now}}}|belongs in markets.day_ahead.prices",
                "sweep|prices: {file: none.csv, follow: true, from: 2024-01-01, to: 2024-01-09, resolution: 1h}|only with the commands run and publish"
            })
    void aScenarioThatCannotBeLiveSaysWhy(String command, String market, String words) {
        Sandbox.execute(command, box.write("bad.yaml", market + "\nbatteries: [4h]"), "--out", box.path("out"))
                .refused(words);
    }

    private List<Strategy> amended(String change) {
        Scenario scenario = ScenarioFile.parse(
                box.path("s.yaml"),
                "prices: {synthetic: da-1}\nbatteries: [4h]\nstrategies: [{name: a, min_gap: 2h}, {name: b, horizon: 12h}]");
        return Amendment.of(scenario.feed().shards(), List.of(Assignment.parse("--set", change)));
    }

    @Test
    void anAmendmentChangesItsKeysAndNoOthers() {
        assertThat(amended("strategies.horizon=12h"))
                .extracting(Strategy::name, strategy -> strategy.horizon().longest(), Strategy::minGap)
                .containsExactly(tuple("a", Duration.ofHours(12), Duration.ofHours(2)));
        assertThat(amended("b.triggers=[{price_error: 20}]"))
                .singleElement()
                .extracting(Strategy::triggers)
                .isEqualTo(List.of(new TriggerSetting("price_error", 20)));
    }

    @ParameterizedTest
    @CsvSource({
        "batteries.capacity_mwh=4, only the keys of strategies",
        "bids=true, cannot change while",
        "a.name=c, rename",
        "strategies.a=null, remove",
        "horizon=1m, at least one interval",
        "horizn=4h, horizon"
    })
    void anAmendmentThatTheRunCouldNotTakeIsRefused(String change, String words) {
        assertThatThrownBy(() -> amended(change))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
