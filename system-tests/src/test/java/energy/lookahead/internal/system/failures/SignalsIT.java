package energy.lookahead.internal.system.failures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.SharedBroker;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exit code after a signal, and what {@code step} keeps when its program goes away. */
class SignalsIT extends WithProduct {
    private static final String SCENARIO = "prices: {synthetic: sine-da, days: 30}\nbatteries: [4h]\n";
    private static final List<String> STEP = List.of("step", "s.yaml", "--out", "out", "--record", "run.avro");

    private static void answer(Product.Child step, int intervals) throws IOException {
        step.process().getOutputStream().write("{}\n".repeat(intervals).getBytes(UTF_8));
        step.process().getOutputStream().flush();
    }

    private Outcome signalAfterThreeAnswers(String scenario, String signal) throws IOException {
        box.write("s.yaml", scenario);
        Product.Child step = product.startInterruptible(STEP);
        answer(step, 3);
        step.awaitPrinted("T03:00:00Z");
        return step.signal(signal).finish();
    }

    private void assertKeptAndReplays(int intervals) {
        assertThat(box.ledger("price")).hasSize(intervals);
        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "out");
        assertThat(box.path("tmp")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM", "HUP"})
    void aSignalEndsStepWithItsResultsAndRecording(String signal) throws IOException {
        Outcome outcome = signalAfterThreeAnswers(SCENARIO, signal);

        assertThat(outcome.err()).isEqualTo("error: interrupted. The results of 3 intervals so far are in out\n");
        assertThat(outcome.code()).isEqualTo(1);
        assertKeptAndReplays(3);
    }

    @Test
    void aSignalIsTheProperEndOfAnEndlessRunInSteps() throws IOException {
        Outcome outcome = signalAfterThreeAnswers(SCENARIO.replace("30", "endless"), "INT");

        assertThat(outcome.succeeded().out()).contains("\"done\":true");
        assertKeptAndReplays(3);
    }

    @Test
    void stepEndsWhenItsOutputIsClosedThoughItsInputStaysOpen() throws IOException {
        box.write("s.yaml", SCENARIO);
        Product.Child step = product.startProgram(
                Map.of(),
                "sh",
                "-c",
                "{ \"$0\" \"$@\"; echo \"exit code $?\" >&2; } | { head -n 2; exec <&-; echo closed; }",
                Product.home().resolve("bin/lookahead"),
                STEP);
        answer(step, 1);
        step.awaitPrinted("closed");
        answer(step, 1);

        assertThat(step.finish().err())
                .contains("standard output is closed", "The results of 2 intervals so far", "exit code 2");
        assertKeptAndReplays(2);
    }

    /** Each command reads a pipe that nobody writes to, and so is surely at work when the signal comes. */
    @ParameterizedTest
    @CsvSource({
        "INT, results --run-id a --kafka-config",
        "TERM, record --run-id a --out a.avro --kafka-config",
        "HUP, runs --kafka-config"
    })
    void aCommandThatIsInterruptedExitsWithOne(String signal, String command) {
        product.startProgram(Map.of(), "mkfifo", "pipe").finish().succeeded();
        Product.Child child = product.startInterruptible(
                List.of(command.split(" ", -1)), "pipe", "--bootstrap", SharedBroker.bootstrap());
        product.startProgram(Map.of(), "sh", "-c", "exec 3>pipe; echo opened; read never")
                .awaitPrinted("opened");

        Outcome outcome = child.signal(signal).finish();

        assertThat(outcome.err()).isEqualTo("error: interrupted\n");
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(box.path("tmp")).isEmptyDirectory();
    }
}
