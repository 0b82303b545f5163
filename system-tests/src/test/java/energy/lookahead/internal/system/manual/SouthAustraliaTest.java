package energy.lookahead.internal.system.manual;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's two examples on South Australia's January 2021. */
class SouthAustraliaTest extends InSandbox {
    private static final Sandbox PROJECT = new Sandbox(Sandbox.ROOT);

    /** The scenario of the triggers page, beside the files that it names. */
    @BeforeEach
    void writeScenario() throws IOException {
        Files.copy(Sandbox.shared("data/forecasts/aemo-sa1-2021-01-actual.csv"), box.path("sa-prices.csv"));
        Files.copy(Sandbox.shared("data/forecasts/aemo-sa1-2021-01-vintages.csv"), box.path("sa-forecasts.csv"));
        String page = PROJECT.read("docs/triggers.md");
        int start = page.indexOf("prices: {file: sa-prices.csv");
        box.write("real-time.yaml", page.substring(start, page.indexOf("```", start)));
    }

    @Test
    void theChargeAt5542IsExplainedAsInTheManual() {
        Sandbox.execute(
                        "run",
                        box.path("real-time.yaml"),
                        "--set",
                        "strategies.triggers.every=5m",
                        "--in-process",
                        "--out",
                        box.path("out"))
                .succeeded();
        String printed = Sandbox.execute("explain", box.path("out"), "--at", "2021-01-24 17:25")
                .succeeded()
                .out();
        assertThat(printed).contains("charged at 1 MW", "5,542", "15,000");
        assertThat(PROJECT.read("docs/explain.md")).contains(printed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1m", "5m"})
    void theTableOfTriggersByLatencyIsWhatCompareGives(String latency) {
        String printed = Sandbox.execute(
                        "compare",
                        box.path("real-time.yaml"),
                        "--set",
                        "strategies.latency=" + latency,
                        "--vary",
                        "strategies.triggers=[forecast],[forecast,{price_error: 50}],[{every: 5m}]",
                        "--out",
                        box.path("out"))
                .succeeded()
                .out();
        String cells = Pattern.compile(
                        "(?m)^\\[.*% +([\\d,.]+)(?: +\\S+ +(\\S+ to \\S+) +within the noise)?(?: +best)? +([\\d,]+)$")
                .matcher(printed)
                .results()
                .map(row -> row.group(1) + (row.group(2) == null ? "" : " (" + row.group(2) + ")") + "; " + row.group(3)
                        + " solves")
                .collect(Collectors.joining(" | "));
        assertThat(PROJECT.read("docs/triggers.md").replace("**", "")).contains("| " + latency + " | " + cells + " |");
    }
}
