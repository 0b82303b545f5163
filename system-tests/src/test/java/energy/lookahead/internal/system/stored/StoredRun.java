package energy.lookahead.internal.system.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.Message;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The runs that each format version stored as it became final. Every later release must open them, so they are never made again. */
enum StoredRun {
    ONE_MARKET(1, "v1", "c6f7f9f71018eabc2cf27ee918f405636622933628da5ff2daf22ed5b18ee742"),
    MARKETS_AND_BIDS(2, "v2/markets", "6c85a067432098b707cbe58088aafb766d0efd7cfcb335a383a6e2e4a17ae5de"),
    SITE(2, "v2/site", "9c1cf56b7fd1fe074e23a4c24bce09caccd4e87f7842061e9fc1cfb2d219c87e"),
    EXPRESSION_AND_SCHEDULE(2, "v2/ideas", "5de807f9954e26a8433984441ef56ff3d4f9e35da0d3f973c1f4d1b913c7e538");

    static final Path ALL = Sandbox.ROOT.resolve("system-tests/src/test/resources/stored");

    final int version;

    /** As the release of that version computes it. A run can be resumed only while this stays. */
    final String digest;

    private final String folder;

    StoredRun(int version, String folder, String digest) {
        this.version = version;
        this.folder = folder;
        this.digest = digest;
    }

    Path folder() {
        return ALL.resolve(folder);
    }

    /** The topics and the stores in the middle of the run. */
    List<Message> before() throws IOException {
        return messages("before.tsv.gz");
    }

    /** What was then added to the topics. */
    List<Message> after() throws IOException {
        return messages("after.tsv.gz");
    }

    List<Message> whole() throws IOException {
        return Stream.concat(before().stream(), after().stream()).toList();
    }

    private List<Message> messages(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder().resolve(name)))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(Message::parse)
                    .toList();
        }
    }

    /** Columns may have been added since. */
    static void assertTheLedgerIn(Path folder, List<Map<String, String>> ledger) {
        assertThat(ledger)
                .isNotEmpty()
                .zipSatisfy(
                        new Sandbox(folder).table("ledger.csv"),
                        (row, old) -> assertThat(row).containsAllEntriesOf(old));
    }
}
