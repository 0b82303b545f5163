package energy.lookahead.internal.system.crash;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.Envelope;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.study.files.Folders;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.Watcher;
import energy.lookahead.internal.system.support.WithProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Kills every part of a paced pipeline inside a commit, and audits what was committed. */
class CrashIT extends WithProduct {
    private static final int KILLS = 4 * Kills.OF_EACH_PART;
    private static final long SEED = Kills.SEED;
    private static final int SHARDS = 3;

    private enum Fault {
        PUBLISHER,
        CONTROLLER,
        SETTLEMENT,
        BROKER,
        FREEZE
    }

    private final Random random = new Random(SEED);
    private final Product.Child[] controllers = new Product.Child[2];
    private final int port = EmbeddedBroker.available(0);
    private final List<String> kafka = List.of("--bootstrap", "127.0.0.1:" + port);
    private Product.Child broker;
    private Product.Child publisher;
    private Product.Child settlement;
    private Watcher settlements;
    private Commits commits;
    private int controllerKills;

    @Test
    void theLedgerSurvivesAnyCrash() {
        // At five intervals a second, the feed outlasts the faults.
        int days = 8 * (KILLS + 3);
        box.run(CrashScenario.of(box, days, 70)).succeeded();
        LedgerAudit audit =
                new LedgerAudit(ScenarioFile.read(box.path("scenario.yaml")).feed());
        commits = new Commits(box.path("kafka"));
        startBroker();
        try (Cluster cluster = Cluster.connect(ClusterSettings.plain(kafka.get(1), 6));
                Watcher actions = new Watcher(cluster, "actions");
                Watcher settled = new Watcher(cluster, "settlements");
                Watcher deadLetters = new Watcher(cluster, "dead-letters")) {
            settlements = settled;
            IntStream.range(0, controllers.length).forEach(this::startController);
            startSettlement();
            startPublisher();
            for (Fault fault : faults()) {
                awaitProgress();
                assertThat(publisher.process().isAlive())
                        .as("work remains; %s", publisher.printed())
                        .isTrue();
                System.out.println("Seed " + SEED + ": " + fault + " after "
                        + settled.poll().size() + " of about " + audit.records() + " settlements");
                inflict(fault);
            }
            awaitProgress();
            product.start("publish", "scenario.yaml", "--run-id", "crash", kafka)
                    .finish()
                    .succeeded();
            product.start("results", "--run-id", "crash", "--out", "crashed", kafka)
                    .finish(Kills.OF_EACH_PART)
                    .succeeded();
            box.assertSameResults("crashed", "out");
            List<Envelope<ActionEvent>> acted = actions.all(Topic.ACTIONS);
            List<Envelope<SettlementEvent>> booked = settled.all(Topic.SETTLEMENTS);
            assertThat(audit.faults(acted, booked)).as("seed %d", SEED).isEmpty();
            assertThat(deadLetters.all()).isEmpty();

            assertThat(audit.faults(
                            Stream.concat(acted.stream(), Stream.of(acted.get(7)))
                                    .toList(),
                            booked))
                    .singleElement()
                    .asString()
                    .startsWith("duplicate in actions");
            assertThat(audit.faults(acted, booked.subList(1, booked.size())))
                    .singleElement()
                    .asString()
                    .startsWith("gap in settlements");
        }
        Stream.of(controllers[0], controllers[1], settlement, broker)
                .forEach(service -> service.signal("TERM").finish().succeeded());
        Kills.assertNoCommitWasLost(broker);
    }

    /** Each of the four parts is killed in turn, and there is a freeze for every ten kills. */
    private List<Fault> faults() {
        List<Fault> faults = new ArrayList<>(Collections.nCopies(1 + KILLS / 10, Fault.FREEZE));
        IntStream.range(0, KILLS).forEach(kill -> faults.add(Fault.values()[kill % 4]));
        Collections.shuffle(faults, random);
        return faults;
    }

    private void inflict(Fault fault) {
        switch (fault) {
            case PUBLISHER -> {
                killWithinACommit(publisher, "lookahead-publisher");
                startPublisher();
            }
            case CONTROLLER -> {
                int busy = busyController();
                killWithinACommit(controllers[busy], "lookahead-controller");
                if (controllerKills++ % 3 == 0) {
                    assertThat(box.path("controller-" + busy)).isNotEmptyDirectory();
                    Folders.delete(box.path("controller-" + busy));
                }
                startController(busy);
            }
            case SETTLEMENT -> {
                killWithinACommit(settlement, "lookahead-settlement");
                startSettlement();
            }
            case BROKER -> {
                killWithinACommit(broker, "lookahead-");
                Kills.assertNoCommitWasLost(broker);
                startBroker();
            }
            case FREEZE -> {
                Product.Child frozen = controllers[busyController()].signal("STOP");
                // More than it can have left for settlement: only its replacement can have made these.
                awaitSettled(30);
                frozen.signal("CONT");
            }
        }
    }

    private void killWithinACommit(Product.Child victim, String client) {
        assertThat(commits.freezeWithin(broker, client, publisher.process()::isAlive))
                .as("work remains")
                .isTrue();
        victim.kill();
        if (broker.process().isAlive()) {
            broker.signal("CONT");
        }
    }

    private void awaitProgress() {
        awaitSettled(10 + random.nextInt(10));
    }

    private void awaitSettled(int intervalsInEveryShard) {
        long[] before = settledByShard();
        Product.until("every shard to go on, seed " + SEED, () -> {
            long[] now = settledByShard();
            return IntStream.range(0, SHARDS).allMatch(shard -> now[shard] >= before[shard] + intervalsInEveryShard);
        });
    }

    private long[] settledByShard() {
        long[] counts = new long[SHARDS];
        settlements.poll().forEach(record -> counts[ShardKey.parse(record.key()).shard()]++);
        return counts;
    }

    /** One that is solving right now. */
    private int busyController() {
        List<String> before = Arrays.stream(controllers).map(CrashIT::solves).toList();
        AtomicInteger candidate = new AtomicInteger(random.nextInt(controllers.length));
        Product.until("a busy controller", () -> {
            int next = candidate.updateAndGet(last -> (last + 1) % controllers.length);
            return !solves(controllers[next]).equals(before.get(next));
        });
        return candidate.get();
    }

    private static String solves(Product.Child controller) {
        return Product.get(controller.awaitPrinted("(http\\S+/metrics)"))
                .body()
                .lines()
                .filter(line -> line.startsWith("lookahead_solve_seconds_count"))
                .findAny()
                .orElseThrow();
    }

    private void startBroker() {
        broker = product.start("broker", "--port", port, "--data", "kafka", "--verbose");
        broker.awaitPrinted("Kafka is ready");
    }

    private void startController(int number) {
        controllers[number] = product.start("control", "--state-dir", "controller-" + number, "--http-port", 0, kafka);
        controllers[number].awaitPrinted("is running");
    }

    private void startSettlement() {
        settlement = product.start("settle", "--state-dir", "settlement", kafka);
        settlement.awaitPrinted("is running");
    }

    private void startPublisher() {
        publisher = product.start("publish", "scenario.yaml", "--run-id", "crash", "--speed", 18_000, kafka);
        publisher.awaitPrinted("Publishing");
    }
}
