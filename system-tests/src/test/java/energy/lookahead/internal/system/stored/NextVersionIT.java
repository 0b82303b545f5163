package energy.lookahead.internal.system.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.Main;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.SharedBroker;
import energy.lookahead.internal.system.support.Watcher;
import energy.lookahead.internal.system.support.WithProduct;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole product with a version 4 that adds a field to every format, beside the product as it is. */
class NextVersionIT extends WithProduct {
    private static final String OLD = "prices: {synthetic: sine-da, days: 3}\nbatteries: [4h]\n";
    private static final String NEW = OLD + "strategies: [{name: next}]\n";

    private final String prefix = SharedBroker.newPrefix();

    private Product.Child next(Object... arguments) {
        return product.startWithNextVersion(Main.class, arguments);
    }

    private List<String> kafka() {
        return List.of("--bootstrap", SharedBroker.bootstrap(), "--topic-prefix", prefix, "--partitions", "1");
    }

    @Test
    void theTopicsAndStateOfEarlierVersionsStillOpenAndAreStillWhatIsWritten() {
        assertThat(product.startWithNextVersion(StoredDataTest.class)
                        .finish()
                        .succeeded()
                        .out())
                .contains("version 1 holds beside version 4", "version 2 holds beside version 4");
    }

    @Test
    void aRecordingIsOfTheOldestVersionThatCanExpressIt() {
        next("replay", StoredRun.ONE_MARKET.folder().resolve("recording.avro"), "--in-process", "--out", "stored")
                .finish()
                .succeeded();
        StoredRun.assertTheLedgerIn(StoredRun.ONE_MARKET.folder(), box.table("stored/ledger.csv"));

        next("run", box.write("old.yaml", OLD), "--in-process", "--record", "old.avro", "--out", "old")
                .finish()
                .succeeded();
        Sandbox.execute("replay", box.path("old.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "old");

        next("run", box.write("new.yaml", NEW), "--in-process", "--record", "new.avro", "--out", "new")
                .finish()
                .succeeded();
        next("replay", "new.avro", "--in-process", "--out", "replayed").finish().succeeded();
        box.assertSameResults("replayed", "new");
        Sandbox.execute("replay", box.path("new.avro"), "--in-process", "--out", box.path("refused"))
                .refused("is a recording of version 4", "upgrade Lookahead");
    }

    @Test
    void newServicesServeBothVersionsAndAnOldReaderOnlyItsOwn() {
        next("run", box.write("old.yaml", OLD), "--run-id", "old", "--out", "old", kafka())
                .finish()
                .succeeded();
        Sandbox.execute("results", "--run-id", "old", "--out", box.path("read"), kafka())
                .succeeded();
        box.assertSameResults("read", "old");

        next("run", box.write("new.yaml", NEW), "--run-id", "new", "--out", "new", kafka())
                .finish()
                .succeeded();
        box.run(NEW).succeeded();
        box.assertSameResults("new", "out");
        Outcome tooOld = Sandbox.execute("results", "--run-id", "new", "--out", box.path("read"), kafka());
        assertThat(tooOld.code()).isEqualTo(1);
        assertThat(tooOld.err())
                .contains("later format than version 3", "upgrade the Lookahead that runs this command");

        try (Cluster cluster =
                Cluster.connect(new ClusterSettings(SharedBroker.bootstrap(), Map.of(), prefix, 1, null, Map.of()))) {
            for (Topic<?> topic : Topic.ALL) {
                try (Watcher watcher = new Watcher(cluster, topic.name())) {
                    assertThat(watcher.all().stream()
                                    .map(record -> record.key() + " "
                                            + new String(record.value(), UTF_8).endsWith("version 4 can say this")))
                            .as(topic.name())
                            .containsOnly("old/0 false", "new/0 true");
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"control, controller, settle", "settle, settlement, control"})
    void aServiceThatIsTooOldFailsThatRunAloneAndAsksToBeUpgraded(String old, String name, String upgraded) {
        product.start(old, "--state-dir", "state", kafka());
        next(upgraded, "--state-dir", "state", kafka());
        next("publish", box.write("new.yaml", NEW), "--run-id", "new", kafka())
                .finish()
                .succeeded();
        Outcome failed =
                next("results", "--run-id", "new", "--out", "new", kafka()).finish();
        assertThat(failed.code()).isEqualTo(1);
        assertThat(failed.err()).contains("the run 'new' failed", "upgrade every instance of the " + name + " service");

        Sandbox.execute("publish", box.write("old.yaml", OLD), "--run-id", "old", kafka())
                .succeeded();
        Sandbox.execute("results", "--run-id", "old", "--out", box.path("old"), kafka())
                .succeeded();
    }
}
