package energy.lookahead.internal.system.support;

import energy.lookahead.internal.streaming.service.ShardTopology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;

/** A service's real topology in the test driver, which can be restarted from nothing but the bytes in its store. */
public final class DrivenService implements AutoCloseable {
    private final ShardTopology topology;
    private TopologyTestDriver driver;

    private final long heapBytes;

    public DrivenService(ShardTopology topology, List<Message> state) {
        this(topology, state, Long.MAX_VALUE);
    }

    public DrivenService(ShardTopology topology, List<Message> state, long heapBytes) {
        this.heapBytes = heapBytes;
        this.topology = topology;
        start(state);
    }

    private void start(List<Message> state) {
        driver = new TopologyTestDriver(topology.buildWithin(heapBytes));
        state.forEach(entry -> driver.getKeyValueStore("shards").put(entry.key(), entry.value()));
    }

    public void restart() {
        List<Message> state = state();
        driver.close();
        start(state);
    }

    public List<Message> state() {
        List<Message> state = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries =
                driver.<String, byte[]>getKeyValueStore("shards").all()) {
            entries.forEachRemaining(
                    entry -> state.add(new Message(topology.service().key(), entry.key, entry.value)));
        }
        return state;
    }

    /** Returns all that the service sends in answer. */
    public List<Message> send(List<Message> inputs) {
        for (Message input : inputs) {
            driver.createInputTopic(input.place(), new StringSerializer(), new ByteArraySerializer())
                    .pipeInput(input.key(), input.value());
        }
        return Stream.of("actions", "plans", "settlements", "dead-letters")
                .filter(driver.producedTopicNames()::contains)
                .flatMap(topic -> driver
                        .createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                        .readKeyValuesToList()
                        .stream()
                        .map(record -> new Message(topic, record.key, record.value)))
                .toList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
