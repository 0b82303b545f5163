package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A run on a pseudo-terminal, where there is a progress bar and Ctrl-C is a key. */
class TerminalIT extends WithProduct {
    private static final Path SCRIPT = Path.of("/usr/bin/script");

    private static String days(String days) {
        return "prices: {synthetic: sine-da, days: " + days + "}\nbatteries: [4h]";
    }

    private Outcome interrupt(String scenario, String options, String cue) throws IOException {
        return interrupt("run", scenario, options, cue);
    }

    private Outcome interrupt(String command, String scenario, String options, String cue) throws IOException {
        assumeTrue(
                (Files.exists(SCRIPT) && System.getProperty("os.name").equals("Linux")) || System.getenv("CI") != null,
                "skipped: this test needs the script command of Linux");
        box.write("s.yaml", scenario);
        Product.Child run = product.startProgram(
                Map.of(
                        "LAUNCHER",
                        Product.home().resolve("bin/lookahead").toString(),
                        "TERM",
                        "xterm",
                        "SHELL",
                        "/bin/sh"),
                SCRIPT,
                "-qefc",
                // A job in the background inherits an ignored Ctrl-C.
                "exec env --default-signal=INT \"$LAUNCHER\" " + command + " s.yaml --out out " + options,
                "/dev/null");
        run.awaitPrinted(cue);
        run.process().getOutputStream().write(3);
        run.process().getOutputStream().flush();
        Outcome outcome = run.finish();
        assertThat(box.path("tmp")).isEmptyDirectory();
        return outcome;
    }

    @Test
    void anEndlessRunEndsWithItsResults() throws IOException {
        assertThat(interrupt(days("endless"), "--speed 36000", "Settling\\D+\\d\\d")
                        .succeeded()
                        .out())
                .contains("of perfect");
        assertThat(box.table("out/ledger.csv")).hasSizeGreaterThanOrEqualTo(10);
    }

    @Test
    void anUnfinishedRunCleansUp() throws IOException {
        assertThat(interrupt(days("365"), "--speed 36000", "Settling.*\\d\\d/8760")
                        .code())
                .isEqualTo(1);
        assertThat(box.path("out")).doesNotExist();
    }

    @Test
    void aLifeShowsItsProgressAndLeavesNothingBehind() throws IOException {
        String life =
                "prices: {synthetic: {preset: da-1, step: 15m}, days: 365}\nbatteries: [{preset: 4h, ageing: lfp}]\ninvestment: {capex: 1, years: 60, wear_cost: best}";

        assertThat(interrupt("invest", life, "", "Running.* [1-9]\\d*/1000").code())
                .isEqualTo(1);
        assertThat(box.path("out")).doesNotExist();
    }

    @Test
    void theStartOfKafkaShowsThoughTheResultsGoElsewhere() throws IOException {
        assertThat(interrupt(days("365"), "--speed 36000 >printed.txt", "Settling")
                        .out())
                .contains("Starting Kafka");
        assertThat(box.read("printed.txt")).isEmpty();
    }

    @Test
    void theDashboardOutlastsAFinishedRun() throws IOException {
        interrupt(days("2"), "--dashboard", "Ctrl-C").succeeded();
        assertThat(box.table("out/ledger.csv")).hasSize(48);
    }

    @Test
    void perfectForesightShowsItsProgressAndCanBeInterrupted() throws IOException {
        String hard = """
            prices: {synthetic: {preset: da-1, mean: -60, step: 5m}, days: 20}
            tariff: {}
            batteries:
            """
                + IntStream.range(0, 40)
                        .mapToObj(i -> "- {name: b" + i + ", capacity_mwh: " + (1000 + i)
                                + ", charge_mw: 10, discharge_mw: 7.3, charge_efficiency: 0.8}\n")
                        .collect(Collectors.joining())
                + "strategies: [{policy: threshold}]";
        assertThat(interrupt(hard, "", "Perfect foresight.*\\d/4000").code()).isEqualTo(1);
        assertThat(box.path("out")).doesNotExist();
    }
}
