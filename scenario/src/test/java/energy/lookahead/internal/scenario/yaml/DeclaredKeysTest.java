package energy.lookahead.internal.scenario.yaml;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What follows from the declaration of a key, shown on a block that no scenario has. */
class DeclaredKeysTest {
    private record Pump(double sizeMw, double share) {}

    private static final Keys<Pump> PUMP = Keys.<Pump>of(
                    "pump",
                    key("size_mw", Quantity.POWER, "Its size.").required().from(Pump::sizeMw),
                    key("duty", Quantity.SHARE, "How much it runs.").or(0.5).from(Pump::share),
                    key("cost_per_mwh", Quantity.PRICE.or("best"), "What it costs."))
            .withKiloTwins()
            .withMainKey("size_mw");

    private static Section pump(String text) {
        return Yaml.parse(Path.of("s.yaml"), "pump: " + text, new FileCache()).block("pump", PUMP);
    }

    @Test
    void theDeclarationAndNotTheNameGivesAKeyItsUnit() {
        assertThat(pump("{duty: 20%}").number("duty")).isEqualTo(0.2);
        assertThatThrownBy(() -> pump("{duty: 2 kW}").number("duty"))
                .hasMessage("s.yaml, line 1: duty is '2 kW', which is not a share, such as 0.95 or 95%");
    }

    @Test
    void aBareNumberUnderATwinIsInKilowatts() {
        Section pump = pump("{size_kw: 500, cost_per_kwh: 0.2}");
        assertThat(pump.number("size_kw")).isEqualTo(0.5);
        assertThat(pump.number("cost_per_kwh")).isEqualTo(200);
    }

    @Test
    void aKeyThatIsNotGivenHasAPresetsDefaultOrElseItsOwn() {
        Settings preset = PUMP.resolved(new Pump(3, 0.25));
        assertThat(pump("{duty: 1}").withDefaults(preset).number("duty")).isEqualTo(1);
        assertThat(pump("{}").withDefaults(preset).number("duty")).isEqualTo(0.25);
        assertThat(pump("{}").number("duty")).isEqualTo(0.5);
        assertThat(pump("{}").numberOrNull("size_mw")).isNull();
        assertThatThrownBy(() -> pump("{}").number("size_mw")).hasMessageEndingWith("pump needs the key size_mw");
    }

    @Test
    void theMainKeyMayStandForTheBlock() {
        assertThat(pump("250 kW").number("size_mw")).isEqualTo(0.25);
    }

    @Test
    void anyOtherKeyIsRefused() {
        assertThatThrownBy(() -> pump("{dutty: 1}")).hasMessageEndingWith("did you mean 'duty'?");
        assertThatThrownBy(() -> pump("{other: 1}"))
                .hasMessageEndingWith("the known keys are size_mw, size_kw, duty, cost_per_mwh, cost_per_kwh");
    }

    @Test
    void theResolvedBlockHasEachKeyWithAGetterInTheDeclaredOrder() {
        assertThat(PUMP.resolved(new Pump(3, 0.25))).hasToString("size_mw: 3\nduty: 0.25");
        assertThat(PUMP.grouping("duty", "size_mw").resolved(new Pump(3, 0.25))).hasToString("duty: 0.25\nsize_mw: 3");
    }

    @Test
    void aBlockAsGivenHasNoDefaultsAndKeepsItsWords() {
        assertThat(PUMP.asGiven(pump("{cost_per_mwh: best, size_mw: 2 kW}")))
                .hasToString("size_mw: 0.002\ncost_per_mwh: best");
    }
}
