package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.scenario.yaml.Assignment;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A refusal carries its key and its place, so that no caller has to read its message. */
class RefusalPlacesTest {
    private static BadInputException refusal(String battery, String... assignments) {
        return catchThrowableOfType(
                BadInputException.class,
                () -> ScenarioFile.parse(
                        Path.of("s.yaml"),
                        "prices: {synthetic: sine}\nbatteries:\n  - preset: 4h\n    " + battery,
                        Stream.of(assignments)
                                .map(text -> Assignment.parse("--set", text))
                                .toList()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"charge_efficiency: 2", "charge_efficiency: 2 kW"})
    void aValueIsRefusedOnceOnItsLine(String battery) {
        BadInputException refusal = refusal(battery);
        assertThat(refusal.key()).contains("charge_efficiency");
        assertThat(refusal.place()).contains("s.yaml, line 4");
        assertThat(refusal).hasMessageStartingWith("s.yaml, line 4: charge_efficiency is ");
    }

    @Test
    void aTwinIsRefusedUnderTheKeyThatItStandsFor() {
        BadInputException refusal = refusal("capacity_kwh: -1");
        assertThat(refusal.key()).contains("capacity_mwh");
        assertThat(refusal.place()).contains("s.yaml, line 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"batteries.hours=-1", "batteries.7.hours=1", "seed=", "a..b=1", "batteries=[4h"})
    void anOptionIsItsOwnPlace(String assignment) {
        assertThat(refusal("", assignment).place()).contains("--set " + assignment);
    }
}
