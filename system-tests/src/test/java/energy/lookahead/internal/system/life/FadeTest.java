package energy.lookahead.internal.system.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@code ageing} adds to a run. */
class FadeTest extends InSandbox {
    private static final String PLAIN =
            "prices: {synthetic: da-1, days: 5}\nstrategies: [{horizon: 4h}, {horizon: 24h}]\n";
    private static final String AGEING = PLAIN + "batteries: [2h, {preset: 4h, ageing: {model: lfp}}]";

    @Test
    void itChangesNoDispatchAndAddsTwoLastColumns() {
        box.run(PLAIN + "batteries: [2h, 4h]").succeeded();
        String ledger = box.read("out/ledger.csv");
        String header = box.read("out/summary.csv").lines().findFirst().orElseThrow();

        assertThat(box.run(AGEING).succeeded().out())
                .contains("4h: Naumann's LFP model at 25 °C", "4h / strategy-2: a new battery would lose ");
        assertThat(box.read("out/ledger.csv")).isEqualTo(ledger);
        assertThat(box.read("out/summary.csv")).startsWith(header + ",calendar_fade,cycle_fade\n");
        assertThat(Arrays.stream(box.summary("cycle_fade")).mapToObj(fade -> fade > 0))
                .containsExactly(false, false, true, true);
    }

    @Test
    void aYearOfTheReferenceDayFadesAsSimSesSays() {
        box.prices(new double[8_760]);
        box.write(
                "plan.csv",
                IntStream.range(0, 8_760)
                        .mapToObj(hour ->
                                Sandbox.hour(hour) + "," + (hour % 24 / 2 == 1 ? -0.4 : hour % 24 / 2 == 7 ? 0.4 : 0))
                        .collect(Collectors.joining("\n", "start,net export (MW)\n", "\n")));
        box.run("""
                prices: prices.csv
                batteries: [{capacity_mwh: 1, power_mw: 1, initial_mwh: 0.1, ageing: lfp}]
                strategies: [{policy: schedule, file: plan.csv}]
                """).succeeded();

        assertThat(box.summary("calendar_fade")[0]).isCloseTo(0.0442762, within(6e-8));
        assertThat(box.summary("cycle_fade")[0]).isCloseTo(0.0234845, within(6e-8));
    }

    @Test
    void aReplayKeepsTheRecordedAgeingUnlessItBringsOtherBatteries() {
        box.runRecorded(AGEING).succeeded();
        List<Object> replay = List.of("replay", box.path("run.avro"), "--in-process", "--out", box.path("again"));

        Sandbox.execute(replay).succeeded();
        box.assertSameResults("again", "out");
        Sandbox.execute(replay, "--scenario", box.write("other.yaml", "strategies: [{horizon: 4h}]"))
                .succeeded();
        assertThat(box.column("again/summary.csv", "cycle_fade")).containsExactly(0, box.summary("cycle_fade")[2]);
        Sandbox.execute(replay, "--scenario", box.write("other.yaml", "batteries: [2h, 4h]"))
                .succeeded();
        assertThat(box.read("again/summary.csv")).doesNotContain("cycle_fade");
    }
}
