package energy.lookahead.internal.system.crash;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.streaming.transactions.OpenTransaction;
import energy.lookahead.internal.streaming.transactions.TransactionRepair;
import energy.lookahead.internal.study.files.Folders;
import energy.lookahead.internal.system.support.CrashedRun;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.Sasl;
import energy.lookahead.internal.system.support.Watcher;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;

/** The embedded broker on data that a kill has left behind. */
class RestartIT extends WithProduct {
    private Outcome resume() {
        Folders.delete(box.path("resumed"));
        return product.start("run", "triggers.yaml", "--data", "data", "--out", "resumed")
                .finish();
    }

    /** Kafka's own start loses this commit about three times in four. */
    @Test
    void aCommitThatWasUnderWayIsNeverLost() {
        for (int attempt = 1; attempt <= 20; attempt++) {
            CrashedRun.unpack(box, product, "killed-mid-commit");
            assertThat(resume().succeeded().err()).as("attempt %d", attempt).isEmpty();
            box.assertSameResults("resumed", "out");
        }
    }

    private static List<String> transactionalIds(Admin admin) {
        return Cluster.result(admin.listTransactions().all()).stream()
                .map(TransactionListing::transactionalId)
                .toList();
    }

    /** A repair rests on this first answer. Several starts, since only a warm client is quick enough to ask too early. */
    @Test
    void aBrokerThatHasStartedKnowsItsTransactions() {
        CrashedRun.unpack(box, product, "hung-transaction");
        for (int start = 1; start <= 3; start++) {
            try (EmbeddedBroker broker = new EmbeddedBroker(box.path("data/kafka"), 0, Map.of());
                    Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()))) {
                assertThat(transactionalIds(admin)).as("start %d", start).hasSize(5);
            }
        }
    }

    @Test
    void aCommitThatWasLostIsRepaired() {
        CrashedRun.unpack(box, product, "hung-transaction");
        assertThat(resume().succeeded().err())
                .contains("repaired the hanging transaction of lookahead-", "it was committed");
        box.assertSameResults("resumed", "out");
    }

    @Test
    void onAClusterWithLoginsALostCommitWaitsForWhoeverMayRepairIt() throws IOException {
        CrashedRun.unpack(box, product, "hung-transaction");
        try (EmbeddedBroker broker = Sasl.broker(box.path("data/kafka"))) {
            Properties login = new Properties();
            login.load(new StringReader(Sasl.client(Sasl.PASSWORD)));
            login.put("bootstrap.servers", broker.bootstrap());
            try (Admin admin = Admin.create(login)) {
                Cluster.result(admin.createAcls(List.of(new AclBinding(
                                new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL),
                                new AccessControlEntry(
                                        "User:clerk", "*", AclOperation.DESCRIBE, AclPermissionType.ALLOW))))
                        .all());
            }
            List<Object> desk = List.of(
                    "--bootstrap",
                    broker.bootstrap(),
                    "--kafka-config",
                    box.write("desk.properties", Sasl.client(Sasl.PASSWORD)));
            List<Object> clerk = List.of(
                    "--bootstrap", broker.bootstrap(), "--kafka-config", box.write("clerk.properties", Sasl.clerk()));
            String run = CrashedRun.id(clerk);

            Outcome refused = product.start("run", "triggers.yaml", "--run-id", run, "--out", "resumed", clerk)
                    .finish();
            assertThat(refused.code()).as(refused.err()).isEqualTo(1);
            assertThat(refused.err())
                    .contains("nothing can go on past the hanging transaction", "It was committed", "ClusterAction");

            Product.Child results = product.start("results", "--run-id", run, "--out", "resumed", desk);
            results.awaitPrinted("repaired the hanging transaction");
            results.awaitPrinted("stands still; it waits for the (controller|settlement|publisher)");
            product.start("run", "triggers.yaml", "--run-id", run, "--out", "also", clerk)
                    .finish()
                    .succeeded();
            results.finish().succeeded();
        }
        box.assertSameResults("also", "out");
        // The release published this run, and did not say where its forecasts came from. Only the scenario tells.
        String summary = box.read("out/summary.csv");
        assertThat(summary).contains(",invented,");
        box.write("out/summary.csv", summary.replace(",invented,", ",,"));
        box.assertSameResults("resumed", "out");
    }

    @Test
    void aLostCommitWhoseOutcomeIsForgottenIsNamedAndLeftAlone() {
        CrashedRun.unpack(box, product, "hung-transaction");
        try (EmbeddedBroker broker = new EmbeddedBroker(box.path("data/kafka"), 0, Map.of());
                Cluster cluster = Cluster.connect(ClusterSettings.plain(broker.bootstrap(), 1))) {
            Cluster.result(cluster.admin()
                    .fenceProducers(transactionalIds(cluster.admin()))
                    .all());
            Set<OpenTransaction> hanging = new TransactionRepair(cluster).open();
            List<String> kafka = List.of("--bootstrap", broker.bootstrap());
            String run = CrashedRun.id(kafka);
            for (Product.Child child : List.of(
                    product.start("run", "triggers.yaml", "--run-id", run, "--out", "resumed", kafka),
                    product.start("settle", "--state-dir", "state", kafka))) {
                Outcome outcome = child.finish();
                assertThat(outcome.code()).as(outcome.err()).isEqualTo(1);
                assertThat(outcome.err())
                        .contains(
                                "stands still; it waits for the hanging transaction of lookahead-",
                                "no repair is safe",
                                "kafka-transactions.sh abort --topic")
                        .doesNotContain("repaired");
            }
            assertThat(new TransactionRepair(cluster).open()).isNotEmpty().containsAll(hanging);
            assertThat(box.path("resumed")).doesNotExist();
        }
    }

    @Test
    void aKillDuringTheFirstStartLeavesAFolderThatWorksAndAPauseCostsNoLeadership() throws IOException {
        Files.createDirectories(box.path("kafka/__cluster_metadata-0"));
        box.write("kafka/__cluster_metadata-0/00000000000000000000-0000000000.checkpoint", "half");
        box.write("kafka/.formatting", "");
        Product.Child broker = product.start("broker", "--port", 0, "--data", "kafka");
        try (Cluster cluster = Cluster.connect(ClusterSettings.plain(broker.awaitPrinted("ready at (\\S+)"), 1));
                Producer<String, byte[]> producer = cluster.producer(null);
                Watcher letters = new Watcher(cluster, "dead-letters")) {
            Runnable write = () -> Cluster.result(producer.send(new ProducerRecord<>("dead-letters", new byte[1])));
            write.run();
            broker.signal("STOP");
            // Longer than Kafka's default session.
            new Stop().await(Duration.ofSeconds(10));
            broker.signal("CONT");
            for (int more = 0; more < 100; more++) {
                write.run();
            }
            assertThat(letters.all())
                    .hasSize(101)
                    .allSatisfy(record -> assertThat(record.leaderEpoch()).contains(0));
        }
    }
}
