package energy.lookahead.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** From the moment that the publisher sends a forecast until a read-committed consumer has the action planned on it. */
final class Latency {
    private Latency() {}

    static void run(Bench bench) {
        String bootstrap = bench.startBrokerAndSettlement();
        bench.start("512m", "control --bootstrap " + bootstrap);
        var unused = measure(bench, bootstrap);
    }

    /** Returns the 95th percentile in milliseconds. Both services must be running. */
    static double measure(Bench bench, String bootstrap) {
        bench.write(
                "paced.yaml",
                "prices: {synthetic: da-1, days: 12.5}\nforecast: {every: 1h}\nbatteries: [4h]\nstrategies: [{horizon: 72h}]");
        bench.seconds("512m", "publish paced.yaml --run-id warm-up --bootstrap " + bootstrap);
        bench.seconds("512m", "results --run-id warm-up --out out --bootstrap " + bootstrap);
        Map<Instant, Long> sentMillis = new HashMap<>();
        Map<Instant, Long> actedMillis = new HashMap<>();
        try (Cluster cluster = Cluster.connect(ClusterSettings.plain(bootstrap, ClusterSettings.DEFAULT_PARTITIONS));
                Consumer<String, byte[]> consumer = cluster.consumer()) {
            consumer.assign(Stream.of(Topic.MARKET_EVENTS, Topic.ACTIONS)
                    .flatMap(topic -> cluster.partitionsOf(topic).stream())
                    .toList());
            Process publisher =
                    bench.start("512m", "publish paced.yaml --run-id paced --speed 18000 --bootstrap " + bootstrap);
            while (actedMillis.size() < 300 && (publisher.isAlive() || publisher.exitValue() == 0)) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    Topic<?> topic = record.topic().equals(Topic.ACTIONS.name()) ? Topic.ACTIONS : Topic.MARKET_EVENTS;
                    Object event = record.key().equals("paced/0")
                            ? topic.format().decode(record.value()).event()
                            : "";
                    if (event instanceof Forecast forecast) {
                        sentMillis.put(forecast.start(), record.timestamp());
                    } else if (event instanceof IntervalActions actions) {
                        actedMillis.put(actions.start(), System.currentTimeMillis());
                    }
                }
            }
        }
        double[] millis = sentMillis.entrySet().stream()
                .mapToDouble(sent -> requireNonNull(actedMillis.get(sent.getKey())) - sent.getValue())
                .toArray();
        return tell("forecasts", millis);
    }

    /** Prints the spread of the times, and returns their 95th percentile. */
    static double tell(String what, double[] millis) {
        System.out.printf(
                "%d %s: median %.0f ms, p95 %.0f ms, longest %.0f ms%n",
                millis.length,
                what,
                StatUtils.percentile(millis, 50),
                StatUtils.percentile(millis, 95),
                StatUtils.max(millis));
        return StatUtils.percentile(millis, 95);
    }
}
