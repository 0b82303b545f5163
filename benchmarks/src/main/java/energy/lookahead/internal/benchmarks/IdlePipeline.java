package energy.lookahead.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.settlement.ShardSettlement;
import energy.lookahead.internal.streaming.cluster.Service;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Stand-ins for the two services that decode, solve and store nothing. They send a run's true output, encoded beforehand. */
final class IdlePipeline {
    static final String RUN = "fleet";

    private record Output(Topic<?> topic, byte[] value) {}

    /** By shard key, what follows from each of its input records in turn. */
    private final Map<String, List<List<Output>>> byMarketEvent = new HashMap<>();

    private final Map<String, List<List<Output>>> byAction = new HashMap<>();

    IdlePipeline(Feed feed) {
        List<Tick> ticks = new ArrayList<>();
        feed.observedBy(ticks::add).drain();
        for (int shard = 0; shard < feed.shards().size(); shard++) {
            prepare(new ShardKey(RUN, shard), feed.shards().get(shard), ticks);
        }
    }

    private void prepare(ShardKey key, RunStarted run, List<Tick> ticks) {
        ShardController controller = new ShardController(run, new Solvers(), System::nanoTime);
        ShardSettlement settlement = new ShardSettlement();
        List<List<Output>> controllerOutput = new ArrayList<>();
        List<List<Output>> settlementOutput = new ArrayList<>();
        AtomicLong plans = new AtomicLong();
        AtomicLong actions = new AtomicLong();
        Consumer<SettlementEvent> settled = event -> settlementOutput.add(List.of(
                new Output(Topic.SETTLEMENTS, Topic.SETTLEMENTS.encode(1, key, settlementOutput.size(), event))));
        ticks.forEach(tick -> tick.tell(
                run,
                event -> {
                    List<Output> outputs = new ArrayList<>();
                    controllerOutput.add(outputs);
                    if (!(event instanceof RunStarted)) {
                        controller.apply(
                                event,
                                plan -> outputs.add(new Output(
                                        Topic.PLANS, Topic.PLANS.encode(1, key, plans.getAndIncrement(), plan))),
                                action -> {
                                    outputs.add(new Output(
                                            Topic.ACTIONS,
                                            Topic.ACTIONS.encode(1, key, actions.getAndIncrement(), action)));
                                    settlement.onAction(action, settled);
                                });
                    }
                },
                price -> settlement.onPrice(price, settled)));
        byMarketEvent.put(key.toString(), controllerOutput);
        byAction.put(key.toString(), settlementOutput);
    }

    Topology topology(Service service, String prefix) {
        Topic<?> driver = service == Service.CONTROLLER ? Topic.MARKET_EVENTS : Topic.ACTIONS;
        Map<String, List<List<Output>>> script = service == Service.CONTROLLER ? byMarketEvent : byAction;
        Topology topology = new Topology()
                .addSource(
                        "inputs",
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        service.inputs().stream()
                                .map(topic -> prefix + topic.name())
                                .toArray(String[]::new))
                .addProcessor("process", () -> new Player(prefix + driver.name(), script), "inputs");
        service.outputs()
                .forEach(topic -> topology.addSink(
                        topic.name(),
                        prefix + topic.name(),
                        new StringSerializer(),
                        new ByteArraySerializer(),
                        "process"));
        return topology;
    }

    private static final class Player extends ContextualProcessor<String, byte[], String, byte[]> {
        private final String driver;
        private final Map<String, List<List<Output>>> script;
        private final Map<String, Integer> played = new HashMap<>();

        Player(String driver, Map<String, List<List<Output>>> script) {
            this.driver = driver;
            this.script = script;
        }

        @Override
        public void process(Record<String, byte[]> record) {
            if (context().recordMetadata().orElseThrow().topic().equals(driver)) {
                requireNonNull(script.get(record.key()))
                        .get(played.merge(record.key(), 1, Integer::sum) - 1)
                        .forEach(output -> context()
                                .forward(
                                        record.withValue(output.value()),
                                        output.topic().name()));
            }
        }
    }
}
