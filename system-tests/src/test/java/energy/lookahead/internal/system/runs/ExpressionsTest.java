package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.controller.triggers.WhenTrigger;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest extends InSandbox {
    private static final String RUN = "prices: {synthetic: sine, days: 2}\nbatteries: [4h]\n";

    @Test
    void theResultsNameEachExpressionThatFired() {
        String printed = box.runRecorded(RUN + """
                strategies:
                  - triggers:
                      - when: hour == 3
                      - when: |
                          hour == 5 // before the morning's peak
                          && soc_share >= 0
                """).succeeded().out();

        assertThat(box.table("out/summary.csv").get(0).get("solves_by_trigger"))
                .isEqualTo("first_forecast=1 when(hour == 3)=2 when(hour == 5 && soc_share >= 0)=2");
        assertThat(printed).contains("when(hour == 3) 2");
        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        Sandbox.execute("run", box.path("out/resolved-scenario.yaml"), "--in-process", "--out", box.path("again"))
                .succeeded();
        box.assertSameResults("replayed", "out");
        box.assertSameResults("again", "out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "[{when: 'prize > 200'}] # line 3: when: at column 1 of 'prize > 200': unknown name 'prize'; did you mean 'price'?",
                "[{when: ! new_forecast}] # put the expression in quotes",
                "['price > 200'] # an expression goes under when",
                "[when] # needs a value, such as {when: \"price > 200\"}",
                "[{when: hour > 1}, {when: hour  > 1}] # listed twice"
            })
    void aMistakeIsRefusedBeforeTheRun(String triggers, String message) {
        box.run(RUN + "strategies: [{triggers: " + triggers + "}]").refused(message);
    }

    @Test
    void anAssignmentPicksOneOfSeveralExpressionsByItsIndex() {
        Function<String, List<TriggerSetting>> assigned = text -> ScenarioFile.parse(
                        box.path("s.yaml"),
                        RUN + "strategies: [{triggers: [{when: hour > 1}, {when: hour > 2}]}]",
                        List.of(Assignment.parse("--set", text)))
                .fleet()
                .strategies()
                .get(0)
                .triggers();

        assertThat(assigned.apply("strategies.triggers.1.when=hour > 3"))
                .map(TriggerSetting::expression)
                .containsExactly("hour > 1", "hour > 3");
        assertThatThrownBy(() -> assigned.apply("strategies.triggers.when=hour > 3"))
                .hasMessageContaining("triggers.0.when");
    }

    @Test
    void theManualHasEveryName() {
        assertThat(new Sandbox(Sandbox.ROOT).read("docs/triggers.md"))
                .contains(WhenTrigger.known().stream()
                        .map(name -> "`" + name + "`")
                        .toList());
    }
}
