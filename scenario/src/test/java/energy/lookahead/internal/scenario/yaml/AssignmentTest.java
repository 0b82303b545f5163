package energy.lookahead.internal.scenario.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
    private static final String BASE = """
            prices: {synthetic: da-1, days: 2}
            forecast: persistence
            batteries: [2h, &b {name: v1.2, capacity_kwh: 500, charge_mw: 1, discharge_mw: 2, charge_efficiency: 0.9}, {<<: *b, name: twin}]
            strategies: [{name: day}, {horizon: 5h, triggers: [availability, {price_error: 20}]}]
            """;

    @TempDir
    Path folder;

    private Scenario read(String text, String... assignments) {
        return ScenarioFile.parse(
                folder.resolve("s.yaml"),
                text,
                Stream.of(assignments)
                        .map(each -> Assignment.parse("--set", each))
                        .toList());
    }

    private static void assertSame(Scenario one, Scenario other) {
        assertThat(one.settings()).isEqualTo(other.settings());
        assertThat(one.fleet()).isEqualTo(other.fleet());
        assertThat(one.market()).usingRecursiveComparison().isEqualTo(other.market());
        assertThat(one.seed()).isEqualTo(other.seed());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            seed=4                               | prices:            | seed: 4~prices:
            prices.days=1                        | days: 2            | days: 1
            prices.synthetic.mean=5              | da-1               | {preset: da-1, mean: 5}
            forecast.every=1h                    | persistence        | {model: persistence, every: 1h}
            forecast={model: perfect}            | persistence        | perfect
            forecast=null                        | persistence        | noisy
            tariff.buy_fee=2 ct/kWh              | prices:            | tariff: {buy_fee: 20}~prices:
            batteries.2h.wear_cost_per_mwh=3     | [2h,               | [{preset: 2h, wear_cost_per_mwh: 3},
            batteries.0=4h                       | [2h,               | [4h,
            batteries.0=null                     | [2h,               | [
            batteries.twin.capacity_mwh=3        | {<<: *b, name: twin} | {<<: *b, name: twin, capacity_kwh: 3000}
            batteries.2.power_kw=7               | name: twin         | name: twin, charge_mw: 0.007, discharge_mw: 0.007
            batteries.twin.hours=2               | name: twin         | name: twin, capacity_kwh: 4000
            batteries.twin.round_trip_efficiency=64% | name: twin     | name: twin, charge_efficiency: 0.8, discharge_efficiency: 0.8
            strategies.day.horizon=12h           | {name: day}        | {name: day, horizon: 12h}
            strategies.strategy-2.horizon=6h     | horizon: 5h        | horizon: 6h
            strategies.1.triggers.price_error=30 | price_error: 20    | price_error: 30
            strategies.1.triggers.1.price_error=30 | price_error: 20  | price_error: 30
            strategies.1.triggers.availability=null | availability,   | ""
            strategies.day.triggers.every=6h     | {name: day}        | {name: day, triggers: [forecast, {every: 6h}]}
            """)
    void anAssignmentIsTheEditThatItStandsFor(String assignment, String before, String after) {
        assertThat(BASE).containsOnlyOnce(before);
        assertSame(read(BASE, assignment), read(BASE.replace(before, after.replace('~', '\n'))));
    }

    @Test
    void withNeitherNameNorIndexAllEntriesAreMeant() {
        assertThat(read(BASE, "batteries.capacity_mwh=40").fleet().batteries())
                .map(battery -> battery.storage().capacityMwh())
                .containsExactly(40.0, 40.0, 40.0);
    }

    @Test
    void anEntryThatAnotherIsMergedFromChangesAlone() {
        assertThat(read(BASE, "batteries.v1.2.capacity_mwh=40").fleet().batteries())
                .map(battery -> battery.storage().capacityMwh())
                .containsExactly(10.0, 40.0, 0.5);
    }

    @Test
    void theStrategyThatIsNotWrittenCanBeChanged() {
        String bare = "prices: {synthetic: sine}\nbatteries: [4h]\n";
        assertSame(
                read(bare, "strategies.horizon=6h", "strategies.mpc.bids=true"),
                read(bare + "strategies: [{horizon: 6h, bids: true}]"));
    }

    @Test
    void aReserveAndATablesRowGoByTheirNames() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "name,preset\nx,2h\n");
        Files.writeString(folder.resolve("b.csv"), "name,preset,capacity_mwh\nx,2h,30\ny,4h,30\n");
        String form = """
                markets:
                  day_ahead: {prices: {synthetic: sine, days: 2}}
                  reserves: [{product: de-fcr, prices: {synthetic: sine}, step_mw: %s}]
                batteries: %s
                """;
        assertSame(
                read(
                        form.formatted(1, "[a.csv]"),
                        "markets.reserves.de-fcr.step_mw=0",
                        "batteries.file=b.csv",
                        "batteries.y.capacity_mwh=5"),
                read(form.formatted(
                        0, "[{name: x, preset: 2h, capacity_mwh: 30}, {name: y, preset: 4h, capacity_mwh: 5}]")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            seed                          | must be KEY=VALUE
            batteries..name=a             | must be KEY=VALUE
            seed=                         | has no value
            sede=1                        | did you mean 'seed'?
            seed.x=1                      | seed is a single value
            prices.days.x=1               | days is a single value
            batteries.capacty_mwh=1       | did you mean 'capacity_mwh'?
            batteries.capacity_mwh=-1     | must be above 0
            batteries.capacity_mwh=0,9    | as in 0.9
            batteries.3.capacity_mwh=1    | entries from 0 to 2
            strategies.dya.horizon=1h     | no entry named 'dya'; did you mean 'day'?
            strategies.triggers.evry=1h   | did you mean 'every'?
            feed.shocks.size=5            | shocks has no entries
            batteries=[2h                 | not valid YAML
            """)
    void aFaultIsNamedWithItsOption(String assignment, String message) {
        assertThatThrownBy(() -> read(BASE, assignment))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("--set " + assignment)
                .hasMessageContaining(message);
    }
}
