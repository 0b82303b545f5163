package energy.lookahead.internal.system.crash;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expressions, schedules and a program's answers through Kafka, as a process. */
class OwnIdeasIT extends WithKeptRun {
    private void killMidway(String command, String input) {
        killAfter(40, command, input, 36_000);
    }

    @Test
    void expressionsAndAScheduleAgreeThroughKafkaAcrossAKillAndInAReplay() {
        box.write(
                "schedule.csv",
                "start,mw\n"
                        + IntStream.range(0, 144)
                                .mapToObj(i -> Sandbox.hour(i) + "," + (i % 7 - 3) + "\n")
                                .collect(Collectors.joining()));
        box.run(Scenarios.EVERYTHING + """
                  - {name: own, policy: schedule, file: schedule.csv}
                  - name: when
                    triggers: [{when: "price_error > 20 && soc_share < 0.6"}, {when: "hours_since_plan >= 7 || availability < 1"}]
                    min_gap: 3h
                """).succeeded();
        assertThat(box.read("out/summary.csv")).contains("when(price_error", "when(hours_since_plan");

        killMidway("run", "scenario.yaml");
        assertResumesAndItsRecordingReplays();
    }

    @Test
    void aProgramsAnswersReplayThroughKafkaAcrossAKill() throws IOException {
        box.write("s.yaml", "markets: {intraday: {prices: {synthetic: da-1, days: 6}, gate: 1h}}\nbatteries: [2h]");
        Product.Child step = product.start("step", "s.yaml", "--out", "out", "--record", "run.avro");
        try (OutputStream in = step.process().getOutputStream()) {
            in.write("{\"mw\": -2}\n{}\n{\"forecast\": [1, 99, 3, 70, 5]}\n{}\n"
                    .repeat(36)
                    .getBytes(UTF_8));
        }
        step.finish().succeeded();

        killMidway("replay", "run.avro");
        assertResumes("replay", "run.avro");
    }
}
