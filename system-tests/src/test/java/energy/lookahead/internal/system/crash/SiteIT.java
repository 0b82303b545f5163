package energy.lookahead.internal.system.crash;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

/** A site through Kafka, as a process. */
class SiteIT extends WithKeptRun {
    /** It is killed late in March, whose peak the rest of that month must still know. */
    @Test
    void aKilledRunGivesTheLedgerAndRecordingOfOneInProcess() {
        box.run(Scenarios.SITE).succeeded();
        killAfter(45, "run", "scenario.yaml", 18_000);

        assertResumesAndItsRecordingReplays();
    }

    /** It is killed on the second afternoon, with the site's positions for the third day placed, and curves open. */
    @Test
    void aKilledRunInMarketsGivesTheLedgerAndRecordingOfOneInProcess() {
        box.run(Scenarios.SITE_IN_MARKETS).succeeded();
        killAfter(38, "run", "scenario.yaml", 18_000);

        assertResumesAndItsRecordingReplays();
    }

    @Test
    void stepTellsOfTheMeterAndItsRecordingReplaysThroughKafka() throws IOException {
        Product.Child step = product.start(
                "step",
                Product.home().resolve("examples/house.yaml"),
                "--set",
                "strategies.rule=null",
                "--set",
                "site.load.to=2025-03-03",
                "--out",
                "out",
                "--record",
                "run.avro");
        try (OutputStream in = step.process().getOutputStream()) {
            in.write("{\"mw\": -0.001}\n{}\n".repeat(24).getBytes(UTF_8));
        }
        JsonNode noon = new ObjectMapper()
                .readTree(step.finish().succeeded().out().lines().toList().get(12));

        assertThat(noon.get("load_mw").asDouble()).isPositive().isCloseTo(box.ledger("load_mwh")[12], within(1e-9));
        assertThat(noon.get("generation_mw").asDouble())
                .isPositive()
                .isCloseTo(box.ledger("generation_mwh")[12], within(1e-9));
        product.start("replay", "run.avro", "--out", "replayed").finish().succeeded();
        box.assertSameResults("replayed", "out");
    }
}
