package energy.lookahead.internal.system.stored;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest extends InSandbox {
    private Path record(String scenario) {
        Sandbox.execute(
                        "run",
                        box.write("s.yaml", scenario),
                        "--in-process",
                        "--out",
                        box.path("live"),
                        "--record",
                        box.path("run.avro"))
                .succeeded();
        return box.path("run.avro");
    }

    private Outcome replay(Path recording, Object... more) {
        return Sandbox.execute("replay", recording, "--in-process", "--out", box.path("out"), List.of(more));
    }

    @Test
    void aRecordingReplaysToTheSameBytesAtAnySpeed() {
        Path recording = record(Scenarios.EVERYTHING);
        replay(recording, "--speed", 1_000_000).succeeded();
        box.assertSameResults("out", "live");
    }

    @ParameterizedTest
    @ValueSource(strings = {"batteries: [2h, 8h]", "strategies: [{horizon: 5h}]"})
    void aReplayWithChangesEqualsARunWithThem(String change) {
        String market = "prices: {synthetic: sine-da, days: 4}\n";
        String batteries = "batteries: [{preset: 4h, outages: [{per_day: 2, for: 3h}]}]\n";
        String strategies = "strategies: [{horizon: 9h}]\n";
        replay(record(market + batteries + strategies), "--scenario", box.write("change.yaml", change))
                .succeeded();
        record(market + (change.startsWith("batteries") ? strategies : batteries) + change);
        box.assertSameResults("out", "live");
    }

    @Test
    void aCutOrDamagedRecordingIsRefusedWithThePlace() throws IOException {
        byte[] whole = Files.readAllBytes(record("prices: {synthetic: sine-da, days: 60}\nbatteries: [4h]"));
        for (int length : new int[] {whole.length / 2, whole.length - 20, whole.length - 1}) {
            replay(Files.write(box.path("cut.avro"), Arrays.copyOf(whole, length)))
                    .refused("cut.avro is truncated or damaged after interval ", "(byte ");
        }
        replay(Files.write(box.path("cut.avro"), Arrays.copyOf(whole, 100))).refused("within its header");
        whole[whole.length / 2] ^= 1;
        replay(Files.write(box.path("flipped.avro"), whole)).refused("damaged after interval ");
        replay(box.path("s.yaml")).refused("not a recording");
        assertThat(box.path("out")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"v1", "v2/markets", "v2/site", "v2/ideas", "v2/step"})
    void aStoredRecordingStillReplays(String name) {
        Path folder = StoredRun.ALL.resolve(name);
        replay(folder.resolve("recording.avro")).succeeded();
        StoredRun.assertTheLedgerIn(folder, box.table("out/ledger.csv"));
    }
}
