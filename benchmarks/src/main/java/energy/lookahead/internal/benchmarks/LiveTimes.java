package energy.lookahead.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.inbox.Batch;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.publisher.live.Readers;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Live inputs: the latency from a topic, the time to catch up, and what a year of following a file does to time and memory. */
final class LiveTimes {
    private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");
    private static final int VALUES = 300;

    private LiveTimes() {}

    static void run(Bench bench) {
        String bootstrap = bench.startBrokerAndSettlement();
        bench.start("512m", "control --bootstrap " + bootstrap);
        double paced = Latency.measure(bench, bootstrap);
        try (Cluster cluster = Cluster.connect(ClusterSettings.plain(bootstrap, ClusterSettings.DEFAULT_PARTITIONS))) {
            System.out.printf("p95 from a topic over that of latency: %.2f%n", fromATopic(bench, cluster) / paced);
            catchUp(bench, cluster);
        }
        aYear(bench);
    }

    private static double price(int interval) {
        return 60 + interval * 37 % 53;
    }

    private static Consumer<String, byte[]> reading(Cluster cluster, Topic<?> topic) {
        Consumer<String, byte[]> consumer = cluster.consumer();
        consumer.assign(cluster.partitionsOf(topic));
        return consumer;
    }

    /** Reads until the run's interval of this start has its actions or its settlement. */
    private static void await(Consumer<String, byte[]> consumer, Topic<?> topic, String run, Instant start) {
        for (boolean found = false; !found; ) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                Object event = record.key().equals(run + "/0")
                        ? topic.format().decode(record.value()).event()
                        : "";
                found |= (event instanceof IntervalActions actions
                                && !actions.start().isBefore(start))
                        || (event instanceof IntervalSettled row && !row.start().isBefore(start));
            }
        }
    }

    /** With no clock, each price opens the next interval, which has a new forecast and so a new plan. */
    private static double fromATopic(Bench bench, Cluster cluster) {
        Cluster.result(cluster.admin()
                .createTopics(List.of(new NewTopic("desk", 1, (short) 1)))
                .all());
        bench.write(
                "topic.yaml",
                "prices: {topic: desk, from: " + START
                        + ", resolution: 1h}\nforecast: {model: profile, every: 1h}\nbatteries: [4h]\nstrategies: [{horizon: 72h}]");
        double[] millis = new double[VALUES];
        try (Producer<String, byte[]> desk = cluster.producer(null);
                Consumer<String, byte[]> actions = reading(cluster, Topic.ACTIONS)) {
            IntConsumer send = hour -> Cluster.result(desk.send(new ProducerRecord<>(
                    "desk",
                    ("{\"start\": \"" + START.plus(Duration.ofHours(hour)) + "\", \"value\": " + price(hour) + "}")
                            .getBytes(UTF_8))));
            IntStream.range(-48, 0).forEach(send);
            Process publisher = bench.start(
                    "512m",
                    "publish topic.yaml --run-id topic --bootstrap "
                            + cluster.settings().bootstrap());
            await(actions, Topic.ACTIONS, "topic", START);
            for (int hour = 0; hour < VALUES; hour++) {
                long sent = System.nanoTime();
                send.accept(hour);
                await(actions, Topic.ACTIONS, "topic", START.plus(Duration.ofHours(hour + 1L)));
                millis[hour] = (System.nanoTime() - sent) / 1e6;
                new Stop().await(Duration.ofMillis(Math.max(0, 200 - (long) millis[hour])));
            }
            publisher.destroy();
        }
        return Latency.tell("prices on a topic", millis);
    }

    private static String rows(int from, int to, Duration interval) {
        return IntStream.range(from, to)
                .mapToObj(i -> START.plus(interval.multipliedBy(i)) + "," + price(i) + "\n")
                .collect(Collectors.joining());
    }

    /** The publisher is dead for a day of the run's clock, which is two minutes. */
    private static void catchUp(Bench bench, Cluster cluster) {
        Duration minute = Duration.ofMinutes(1);
        bench.write("minutes.csv", "start,price\n" + rows(-2_880, 60, minute));
        bench.write(
                "minutes.yaml",
                "prices: {file: minutes.csv, follow: true, from: " + START
                        + "}\nforecast: {model: profile, every: 15m}\nbatteries: [4h]");
        String command = "publish minutes.yaml --run-id minutes --speed 720 --bootstrap "
                + cluster.settings().bootstrap();
        try (Consumer<String, byte[]> settlements = reading(cluster, Topic.SETTLEMENTS)) {
            Process first = bench.start("512m", command);
            await(settlements, Topic.SETTLEMENTS, "minutes", START.plus(minute.multipliedBy(59)));
            first.destroyForcibly();
            append(bench.path("minutes.csv"), rows(60, 3_000, minute));
            new Stop().await(Duration.ofMinutes(2));
            double seconds = Bench.seconds(() -> {
                Process second = bench.start("512m", command);
                await(settlements, Topic.SETTLEMENTS, "minutes", START.plus(minute.multipliedBy(60 + 1_440)));
                second.destroy();
            });
            System.out.printf("a missed day of 1,440 intervals is settled %.1f s after the command starts%n", seconds);
        }
    }

    private static void append(Path file, String text) {
        try {
            Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In process and on a fake clock. Before each boundary, a price and a reading are appended to their files. */
    private static void aYear(Bench bench) {
        Duration quarter = Duration.ofMinutes(15);
        int intervals = 365 * 96;
        append(bench.path("year.csv"), "start,price\n" + rows(-96, 0, quarter));
        append(bench.path("levels.csv"), "time,soc_mwh\n");
        Scenario scenario = ScenarioFile.read(
                bench.write(
                        "year.yaml",
                        "prices: {file: year.csv, follow: true, from: " + START + ", to: "
                                + START.plus(quarter.multipliedBy(intervals))
                                + "}\nforecast: profile\nbatteries: [{preset: 4h, telemetry: {file: levels.csv, follow: true}}]"));
        AtomicReference<Instant> now = new AtomicReference<>(START);
        List<Runnable> polls = new ArrayList<>();
        Readers readers = (origin, clock, inbox) -> {
            java.util.function.Consumer<InputSink> files =
                    ((InputOrigin.Followed) origin).opener().open(true);
            polls.add(() -> {
                Batch batch = new Batch(requireNonNull(now.get()), false);
                files.accept(batch);
                inbox.accept(batch);
            });
            polls.get(polls.size() - 1).run();
        };
        Pace pace = new Pace(
                scenario.settings().timeline(),
                1.0,
                false,
                new Stop(),
                () -> requireNonNull(now.get()),
                () -> Long.MAX_VALUE);
        long[] monthStart = {System.nanoTime()};
        Feed feed = scenario.liveFeed(interval -> List.of(), pace, readers, System.out::println)
                .observedBy(tick -> {
                    int next = tick.interval() + 1;
                    now.set(tick.time().plus(quarter));
                    append(bench.path("year.csv"), rows(next - 1, next, quarter));
                    append(bench.path("levels.csv"), now.get() + "," + next % 10 + "\n");
                    polls.forEach(Runnable::run);
                    if (next % (30 * 96) == 0) {
                        double millis = (System.nanoTime() - monthStart[0]) / 1e6 / (30 * 96);
                        ManagementFactory.getMemoryMXBean().gc();
                        System.out.printf(
                                "day %d: %.2f ms an interval, %.1f MB of heap%n",
                                next / 96,
                                millis,
                                ManagementFactory.getMemoryMXBean()
                                                .getHeapMemoryUsage()
                                                .getUsed()
                                        / 1e6);
                        monthStart[0] = System.nanoTime();
                    }
                });
        InProcessRun.run(feed, (shard, event) -> {}, () -> 0);
    }
}
