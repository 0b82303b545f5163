package energy.lookahead.internal.system.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.controller.kafka.ControllerTopology;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.Envelope;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.settlement.kafka.SettlementTopology;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.streaming.cluster.Service;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.service.ShardTopology;
import energy.lookahead.internal.streaming.service.StreamsService;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.SharedBroker;
import energy.lookahead.internal.system.support.Tampering;
import energy.lookahead.internal.system.support.Watcher;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What must hold on any Kafka. Each test has topics of its own, with both services running on them. */
abstract class BrokerContract extends InSandbox {
    private static final String SMALL = "prices: {synthetic: sine-da, days: 2}\nbatteries: [4h]\n";

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final String prefix = SharedBroker.newPrefix();
    private final Stop stop = new Stop();
    private Cluster cluster;

    abstract String bootstrap();

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    private Cluster connect(Map<String, String> config) {
        return keep(Cluster.connect(new ClusterSettings(bootstrap(), config, prefix, 3, null, Map.of())));
    }

    private StreamsService start(Cluster on, ShardTopology topology) {
        return keep(new StreamsService(on, topology, box.path("state"), true, 1, stop));
    }

    private void startServices() {
        start(cluster, ControllerTopology.create());
        start(cluster, SettlementTopology.create());
    }

    @BeforeEach
    void connect() {
        cluster = connect(Map.of());
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
        stop.throwIfFailed();
    }

    private Outcome command(Object... arguments) {
        return Sandbox.execute(Sandbox.flatten(arguments), "--bootstrap", bootstrap(), "--topic-prefix", prefix);
    }

    private Outcome publish(String id, String scenario, Object... more) {
        return command("publish", box.write(id + ".yaml", scenario), "--run-id", id, List.of(more));
    }

    private Outcome results(String id) {
        return command("results", "--run-id", id, "--out", box.path(id), "--timeout", "2m");
    }

    private void assertResultsAsInProcess(String id, String scenario) {
        results(id).succeeded();
        box.run(scenario).succeeded();
        box.assertSameResults(id, "out");
    }

    @Test
    void everyTriggerAndFaultGivesTheInProcessLedgerAtAnySpeed() {
        startServices();
        publish("fast", Scenarios.EVERYTHING).succeeded();
        publish("paced", Scenarios.EVERYTHING, "--speed", 200_000).succeeded();
        assertResultsAsInProcess("fast", Scenarios.EVERYTHING);
        assertResultsAsInProcess("paced", Scenarios.EVERYTHING);
        assertThat(keep(new Watcher(cluster, "settlements")).all(Topic.SETTLEMENTS))
                .filteredOn(record -> record.run().equals("paced") && record.event() instanceof Restatement)
                .hasSize(1);
    }

    @Test
    void autoGivesTheInProcessLedger() {
        startServices();
        publish("auto", Scenarios.SELF_TUNING).succeeded();
        assertResultsAsInProcess("auto", Scenarios.SELF_TUNING);
        assertThat(keep(new Watcher(cluster, "plans")).all(Topic.PLANS).stream()
                        .flatMap(record ->
                                record.event() instanceof IntervalPlans made ? made.plans().stream() : Stream.empty())
                        .filter(plan -> plan.strategy().equals("auto"))
                        .map(Plan::correction))
                .contains(Strategy.Correction.NONE, Strategy.Correction.LEARNED);
    }

    @Test
    void aSweepsCellEqualsTheSameCaseThroughKafka() {
        startServices();
        String market = "prices: {synthetic: da-1}\nbatteries: [4h]\n";
        publish("cell", market + "seed: 2\nforecast: {uncertainty: 3}\nstrategies: [{horizon: 7h}]")
                .succeeded();
        results("cell").succeeded();
        Sandbox.execute(
                        "sweep",
                        box.write("s.yaml", market),
                        "--horizons",
                        "5h..9h",
                        "--uncertainty",
                        "1,3",
                        "--seeds",
                        2,
                        "--out",
                        box.path("sweep"))
                .succeeded();
        assertThat(box.table("sweep/curves.csv"))
                .filteredOn(row -> List.of(row.get("uncertainty_factor"), row.get("seed"), row.get("horizon_h"))
                        .equals(List.of("3", "2", "7")))
                .extracting(row -> row.get("profit"))
                .containsExactly(box.table("cell/summary.csv").get(0).get("profit"));
    }

    @Test
    void aFleetIsRecordedFromTheClusterAndItsStateIsDropped() {
        String scenario =
                "prices: {synthetic: sine-da, days: 5}\nfeed: {corrections: [{per_day: 2, after: 2h, size: 9}]}\nstrategies: [{name: a}, {name: b, horizon: 6h}, {name: c}]\n"
                        + Scenarios.fleet(70);
        startServices();
        publish("fleet", scenario).succeeded();
        assertResultsAsInProcess("fleet", scenario);
        command("record", "--run-id", "fleet", "--out", box.path("fleet.avro")).succeeded();
        Sandbox.execute("replay", box.path("fleet.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "fleet");
        for (Service service : Service.values()) {
            Map<String, byte[]> state = new HashMap<>();
            keep(new Watcher(cluster, "lookahead-" + service.key() + "-shards-changelog"))
                    .all()
                    .forEach(record -> state.compute(record.key(), (key, old) -> record.value()));
            assertThat(state)
                    .containsOnlyKeys("fleet/0/head", "fleet/1/head", "fleet/2/head")
                    .allSatisfy((key, head) -> assertThat(head).hasSize(1));
        }
    }

    @Test
    void aSecondPublisherFencesTheFirstAndAnotherScenarioIsRefused() {
        startServices();
        Watcher events = keep(new Watcher(cluster, "market-events"));
        String scenario = SMALL.replace("days: 2", "days: 30");
        CompletableFuture<Outcome> first =
                CompletableFuture.supplyAsync(() -> publish("twice", scenario, "--speed", 36_000));
        events.awaitMore(10);
        command("publish", box.write("other.yaml", scenario + "seed: 2"), "--run-id", "twice")
                .refused("different scenario");
        events.awaitMore(5);
        command("publish", box.write("renamed.yaml", scenario), "--run-id", "twice")
                .succeeded();
        assertThat(first.join().code()).isEqualTo(1);
        assertThat(first.join().err()).contains("another publisher has taken over");
        publish("twice", scenario).succeeded();
        assertResultsAsInProcess("twice", scenario);
        assertThat(events.all(Topic.MARKET_EVENTS))
                .extracting(Envelope::sequence)
                .containsExactlyElementsOf(
                        LongStream.range(0, 2 + 2 * 720 + 240).boxed().toList());
    }

    @Test
    void badRecordsAreDeadLetteredAndFailOnlyTheirOwnRun() {
        startServices();
        RunStarted started = ScenarioFile.read(box.write("small.yaml", SMALL))
                .feed()
                .shards()
                .get(0);
        RunRegistry registry = keep(new RunRegistry(cluster));
        Producer<String, byte[]> producer = keep(cluster.producer(null));
        BiConsumer<String, byte[]> send = (run, value) ->
                Cluster.result(producer.send(new ProducerRecord<>(prefix + "market-events", run + "/0", value)));
        BiFunction<String, MarketEvent, byte[]> opening =
                (run, event) -> Topic.MARKET_EVENTS.encode(1, new ShardKey(run, 0), 0, event);
        List.of("gap", "nan", "battery", "disorder", "newer")
                .forEach(run -> registry.save(registry.newEntry(run, run, "", 1, 0, Instant.now())));
        List.of("gap", "nan", "disorder").forEach(run -> send.accept(run, opening.apply(run, started)));

        send.accept("gap", Topic.MARKET_EVENTS.encode(1, new ShardKey("gap", 0), 2, new IntervalOpened(Sandbox.START)));
        send.accept(
                "nan",
                Tampering.replace(
                        Topic.MARKET_EVENTS.encode(
                                1, new ShardKey("nan", 0), 1, new Forecast(Sandbox.START, Sandbox.START, new double[] {7
                                })),
                        7,
                        Double.NaN));
        send.accept("battery", Tampering.replace(opening.apply("battery", started), 0.93, 93));
        send.accept(
                "disorder",
                Topic.MARKET_EVENTS.encode(1, new ShardKey("disorder", 0), 1, new IntervalOpened(Sandbox.hour(5))));
        send.accept("healthy", "garbage".getBytes(UTF_8));
        send.accept("healthy", Tampering.ofUnknownSchema(opening.apply("someone-else", started)));
        send.accept("newer", Tampering.ofUnknownSchema(opening.apply("newer", started)));
        publish("healthy", SMALL).succeeded();

        Map<String, String> reasons = Map.of(
                "gap",
                "follows a gap",
                "nan",
                "forecast price is NaN",
                "battery",
                "charge_efficiency is 93",
                "disorder",
                "expected the interval of");
        reasons.forEach((run, reason) -> {
            Outcome outcome = results(run);
            assertThat(outcome.code()).isEqualTo(1);
            assertThat(outcome.err())
                    .contains("the run '" + run + "' failed", reason)
                    .hasLineCount(1);
        });
        assertThat(results("newer").err()).contains("later format than version", "upgrade");
        assertResultsAsInProcess("healthy", SMALL);
        Watcher letters = keep(new Watcher(cluster, "dead-letters"));
        Product.until("seven dead letters", () -> letters.poll().size() >= 7);
        assertThat(letters.all().stream()
                        .map(letter ->
                                new String(letter.headers().lastHeader("reason").value(), UTF_8))
                        .collect(Collectors.joining("\n")))
                .hasLineCount(7)
                .contains(reasons.values())
                .contains(
                        "not in Avro's single-object encoding",
                        "schema is unknown",
                        "upgrade every instance of the controller");
        assertThat(letters.all())
                .anySatisfy(letter -> assertThat(letter.value()).asString(UTF_8).isEqualTo("garbage"));
    }

    @Test
    void aRunThatALaterReleaseRegisteredIsNeitherReplacedNorCutOff() {
        publish("ours", SMALL).succeeded();
        RunEntry entry = keep(new RunRegistry(cluster)).newEntry("theirs", "", "", 1, 0, Instant.now());
        Cluster.result(keep(cluster.producer(null))
                .send(new ProducerRecord<>(
                        prefix + Topic.RUNS, "theirs", Tampering.ofUnknownSchema(RunEntry.FORMAT.encode(1, entry)))));
        for (Outcome outcome :
                List.of(publish("theirs", SMALL), results("theirs"), command("runs", "--delete-older-than", "0s"))) {
            assertThat(outcome.code()).isEqualTo(1);
            assertThat(outcome.err()).contains("the run 'theirs' cannot be read", "upgrade");
        }
        assertThat(command("runs").succeeded().out()).contains("ours");
    }

    @Test
    void solvesThatOutlastTheTransactionStillFinish() {
        List<Double> firstPrices = new CopyOnWriteArrayList<>();
        String scenario = SMALL + "strategies: [{solver: milp}]";
        publish("slow", scenario).succeeded();
        // The second and third window are slow every time that they are solved.
        ShardTopology slow = ControllerTopology.create(window -> {
            firstPrices.add(window.prices()[0]);
            if (List.of(1, 2).contains(firstPrices.indexOf(window.prices()[0]))) {
                new Stop().await(Duration.ofSeconds(3));
            }
            return MilpSolver.solve(window);
        });
        // With its store in memory, a controller solves inside its transactions.
        keep(new StreamsService(
                connect(Map.of(
                        "transaction.timeout.ms",
                        "1000",
                        "commit.interval.ms",
                        "1000",
                        "statestore.cache.max.bytes",
                        "0")),
                slow,
                box.path("state"),
                false,
                1,
                stop));
        start(cluster, SettlementTopology.create());
        assertResultsAsInProcess("slow", scenario);
        assertThat(slow.activity().solves().sum())
                .as("solves, with those of aborted transactions")
                .isGreaterThan(16);
    }

    /** A controller whose MILP solves do not end before they are released. */
    private static ShardTopology stuckUntil(Stop released, AtomicInteger begun) {
        return ControllerTopology.create(window -> {
            begun.incrementAndGet();
            try {
                Product.until("the release", released::isRequested);
            } catch (RuntimeException interrupted) {
                throw new CancellationException();
            }
            return MilpSolver.solve(window);
        });
    }

    @Test
    void aSlowRunHoldsUpNoOtherAndSurvivesARestartWithItsLedger() {
        String slow = SMALL + "strategies: [{solver: milp}]";
        Stop released = new Stop();
        AtomicInteger begun = new AtomicInteger();
        ShardTopology stuck = stuckUntil(released, begun);
        StreamsService first = start(cluster, stuck);
        start(cluster, SettlementTopology.create());
        publish("slow", slow).succeeded();
        Product.until("a solve", () -> begun.get() > 0);
        publish("quick", SMALL + "strategies: " + Collections.nCopies(700, "{}"))
                .succeeded();
        results("quick").succeeded();
        assertThat(command("results", "--run-id", "slow", "--timeout", "1s", "--out", box.path("slow"))
                        .err())
                .contains("the controller service, which is starting, solving");
        assertThat(begun).hasValue(1);
        assertThat(stuck.activity().parked().sum()).isEqualTo(2 * 48 + 16 + 1);

        first.close();
        released.request();
        keep(new StreamsService(cluster, stuck, box.path("other-state"), true, 1, stop));
        assertResultsAsInProcess("slow", slow);
        assertThat(stuck.activity().parked().sum()).isZero();
    }

    @Test
    void aCancelledRunIsDroppedWithoutAnotherSolve() {
        String slow = SMALL + "strategies: [{solver: milp}]";
        AtomicInteger begun = new AtomicInteger();
        publish("before", slow).succeeded();
        assertThat(command("runs", "--cancel", "before").succeeded().err()).contains("is cancelled");
        start(cluster, stuckUntil(new Stop(), begun));
        start(cluster, SettlementTopology.create());
        assertThat(results("before").err()).contains("it was cancelled");
        assertThat(publish("before", slow).err()).contains("it was cancelled");
        assertThat(begun).hasValue(0);

        publish("midway", slow).succeeded();
        Product.until("a solve", () -> begun.get() > 0);
        command("runs", "--cancel", "midway").succeeded();
        Watcher plans = keep(new Watcher(cluster, "plans"));
        Product.until("both to be dropped", () -> plans.poll().size() == 2);
        assertThat(plans.all(Topic.PLANS)).allMatch(record -> record.event().equals(new RunFailed("it was cancelled")));
        assertThat(begun).hasValue(1);

        publish("done", SMALL).succeeded();
        results("done").succeeded();
        assertThat(command("runs", "--cancel", "done").succeeded().err()).contains("had already ended");
    }

    @Test
    void resultsNeverHangAndOldRunsCanBeDeleted() {
        command("results", "--run-id", "nobody", "--timeout", "1s").refused("no run 'nobody'");
        publish("old", SMALL).succeeded();
        assertThat(command("results", "--run-id", "old", "--timeout", "2s", "--out", box.path("old"))
                        .err())
                .contains("has not moved", "the controller");
        startServices();
        results("old").succeeded();
        Watcher actions = keep(new Watcher(cluster, "actions"));
        actions.all();
        CompletableFuture<Outcome> endless = CompletableFuture.supplyAsync(
                () -> publish("live", SMALL.replace("days: 2", "days: endless"), "--speed", 36_000));
        actions.awaitMore(3);

        assertThat(command("runs", "--delete-older-than", "1h").succeeded().out())
                .contains("old", "live");
        assertThat(command("runs", "--delete-older-than", "0s").succeeded().out())
                .contains("live")
                .doesNotContain("old");
        results("old").refused("was deleted");
        assertThat(keep(new Watcher(cluster, "market-events")).all(Topic.MARKET_EVENTS))
                .allMatch(record -> record.run().equals("live"))
                .anyMatch(record -> record.sequence() == 0);

        assertThat(command("runs", "--cancel", "live").succeeded().out()).contains("failed");
        assertThat(endless.join().code()).isEqualTo(1);
        assertThat(results("live").err()).contains("it was cancelled");
    }
}
