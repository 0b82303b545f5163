package energy.lookahead.internal.system.crash;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.study.files.Folders;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.Watcher;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.File;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Kills inside commits of runs that go as fast as they can. When a run ends before the kills do, another is started. */
class FlatOutCrashIT extends WithProduct {

    private final Random random = new Random(Kills.SEED);
    private final int port = EmbeddedBroker.available(0);
    private final List<String> kafka = List.of("--bootstrap", "127.0.0.1:" + port);

    private Product.Child startBroker() {
        Product.Child broker = product.start("broker", "--port", port, "--data", "kafka", "--verbose");
        broker.awaitPrinted("Kafka is ready");
        return broker;
    }

    private boolean aimAt(Product.Child broker, Commits commits, BooleanSupplier workRemains) {
        return commits.awaitSettled(1 + random.nextInt(20), workRemains)
                && commits.freezeWithin(broker, "lookahead-", workRemains);
    }

    @Test
    void theBroker() {
        box.run(CrashScenario.of(box, 90, 35)).succeeded();
        LedgerAudit audit =
                new LedgerAudit(ScenarioFile.read(box.path("scenario.yaml")).feed());
        Commits commits = new Commits(box.path("kafka"));
        Product.Child broker = startBroker();
        List<Product.Child> services = List.of(
                product.start("control", "--state-dir", "state", kafka),
                product.start("settle", "--state-dir", "state", kafka));
        try (Cluster cluster = Cluster.connect(ClusterSettings.plain(kafka.get(1), 6));
                Watcher actions = new Watcher(cluster, "actions");
                Watcher settlements = new Watcher(cluster, "settlements");
                Watcher deadLetters = new Watcher(cluster, "dead-letters")) {
            for (int run = 0, kills = 0; kills < Kills.OF_THE_BROKER_FLAT_OUT; run++) {
                assertThat(run).as("runs that were hit").isLessThanOrEqualTo(kills + 2);
                String id = "flat-" + run;
                Product.Child publisher = product.start("publish", "scenario.yaml", "--run-id", id, kafka);
                Product.Child results = product.start("results", "--run-id", id, "--out", id, kafka);
                BooleanSupplier workRemains = () -> {
                    services.forEach(Product.Child::assertRunning);
                    return results.process().isAlive();
                };
                while (kills < Kills.OF_THE_BROKER_FLAT_OUT && aimAt(broker, commits, workRemains)) {
                    broker.kill();
                    System.out.println("Seed " + Kills.SEED + ": BROKER, kill " + ++kills + ", in " + id);
                    Kills.assertNoCommitWasLost(broker);
                    broker = startBroker();
                }
                broker.assertRunning();
                publisher.finish().succeeded();
                results.finish().succeeded();
                box.assertSameResults(id, "out");
                assertThat(audit.faults(actions.all(Topic.ACTIONS), settlements.all(Topic.SETTLEMENTS)))
                        .as(id)
                        .isEmpty();
                actions.forget();
                settlements.forget();
            }
            assertThat(deadLetters.all()).isEmpty();
        }
        services.forEach(service ->
                assertThat(service.signal("TERM").finish().succeeded().err()).doesNotContain("hanging"));
        Kills.assertNoCommitWasLost(broker);
    }

    @Test
    void aWholeRun() {
        box.run(CrashScenario.of(box, 90, 35)).succeeded();
        for (int run = 0, kills = 0; kills < Kills.OF_A_WHOLE_RUN; run++) {
            assertThat(run).as("runs that were hit").isLessThanOrEqualTo(kills + 2);
            String data = "data-" + run;
            Supplier<Product.Child> start =
                    () -> product.start("run", "scenario.yaml", "--data", data, "--out", "resumed", "--verbose");
            Commits commits = new Commits(box.path(data + "/kafka"));
            Product.Child whole = start.get();
            while (kills < Kills.OF_A_WHOLE_RUN && aimAt(whole, commits, whole.process()::isAlive)) {
                whole.kill();
                System.out.println("Seed " + Kills.SEED + ": WHOLE RUN, kill " + ++kills + ", in " + data);
                Kills.assertNoCommitWasLost(whole);
                if (kills % 3 == 1) {
                    killWhileTheBrokerStarts(start, data);
                }
                whole = start.get();
            }
            whole.finish().succeeded();
            Kills.assertNoCommitWasLost(whole);
            box.assertSameResults("resumed", "out");
            Folders.delete(box.path("resumed"));
            Folders.delete(box.path(data));
        }
    }

    /** On top of those that are counted: somewhere between the old incarnation's going and the new one's taking the lead. */
    private void killWhileTheBrokerStarts(Supplier<Product.Child> start, String data) {
        File metadata = box.path(data + "/kafka/__cluster_metadata-0/00000000000000000000.log")
                .toFile();
        long grown = metadata.length() + 1 + random.nextInt(3_000);
        Product.Child starting = start.get();
        Product.until(
                "the broker's start",
                () -> metadata.length() >= grown || starting.printed().contains("StreamThread"));
        starting.kill();
    }
}
