package energy.lookahead.internal.system.crash;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expressions, schedules and a program's answers through Kafka, as a process. */
class OwnIdeasIT extends WithProduct {
    /** Killed after so many intervals, and then resumed. */
    private void resume(String command, String input, int intervals, Object... more) {
        Product.Child first =
                product.start(command, input, "--data", "kept", "--out", "resumed", "--speed", 36_000, "--dashboard");
        first.awaitIntervals(intervals);
        first.kill();
        product.start(command, input, "--data", "kept", "--out", "resumed", List.of(more))
                .finish()
                .succeeded();
        box.assertSameResults("resumed", "out");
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

        resume("run", "scenario.yaml", 40, "--record", "run.avro");
        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "out");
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

        resume("replay", "run.avro", 40);
    }
}
