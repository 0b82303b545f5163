package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.schemas.Arrival;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.UnknownSchemaException;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.streaming.cluster.Service;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Feeds one partition's records to their shards. A bad record goes to the dead letters, and harms no other run. */
final class ShardProcessor implements Processor<byte[], byte[], byte[], byte[]> {

    private static final int LONGEST_DEAD_LETTER = 400_000;
    private static final int LONGEST_REASON = 2_000;

    /** A shard in memory is good only while the store has the head that it wrote: an aborted transaction undoes that. */
    private record Live(StoredShard shard, byte[] head, long bytes) {}

    private final Service service;
    private final Map<String, Topic<?>> inputs;
    private final StoredShard.Loader loader;
    private final Activity activity;
    private final HeapShare heap;
    private final Map<ShardKey, Live> live = new HashMap<>();
    private @Nullable ProcessorContext<byte[], byte[]> context;

    ShardProcessor(
            Service service,
            Map<String, Topic<?>> inputs,
            StoredShard.Loader loader,
            Activity activity,
            HeapShare heap) {
        this.heap = heap;
        this.service = service;
        this.inputs = inputs;
        this.loader = loader;
        this.activity = activity;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> newContext) {
        context = newContext;
        close();
    }

    @Override
    public void close() {
        live.forEach((key, known) -> heap.giveBack(key.run(), known.bytes()));
        live.clear();
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        activity.records().increment();
        ShardKey key = record.key() == null ? null : ShardKey.parse(new String(record.key(), UTF_8));
        if (key == null) {
            deadLetter(record, "its key is not RUN/SHARD");
            return;
        }
        ShardStore store = new ShardStore(context().getStateStore(Service.STORE), key);
        byte[] head = store.head();
        if (Arrays.equals(head, ShardStore.FAILED)) {
            // The rest of a failed run is still on its own topic; as dead letters it would drown the cause.
            return;
        }
        if (Arrays.equals(head, ShardStore.ENDED)) {
            deadLetter(record, key + " has already ended");
            return;
        }
        try {
            advance(key, store, head, record);
        } catch (UnknownSchemaException newerState) {
            // It holds the sequence numbers too.
            String failure =
                    toUpgrade("the stored state of " + key + " is in a later format than version " + Versions.newest());
            deadLetter(record, failure);
            service.outputs()
                    .forEach(topic -> forward(topic, record, topic.encodeOutOfTurn(key, new RunFailed(failure))));
            store.end(true);
        }
    }

    private void advance(ShardKey key, ShardStore store, byte @Nullable [] head, Record<byte[], byte[]> record) {
        Live known = live.remove(key);
        if (known != null) {
            heap.giveBack(key.run(), known.bytes());
        }
        StoredShard shard =
                known != null && Arrays.equals(known.head(), head) ? known.shard() : loader.load(key, store, head);
        Topic<?> topic = requireNonNull(inputs.get(source().topic()));
        Arrival<?> arrival = topic.receive(key, record.value(), shard.expectedSequence(topic));
        if (arrival instanceof Arrival.Stray<?> stray) {
            deadLetter(record, stray.reason());
            if (known != null && heap.tryTake(key.run(), known.bytes())) {
                live.put(key, known);
            }
            return;
        }
        Output output = new Output(key, record, shard::version);
        String failure = arrival instanceof Arrival.Fatal<?> fatal
                ? fatal.reason()
                : arrival instanceof Arrival.TooNew<?> newer
                        ? toUpgrade(newer.reason())
                        : handle(shard, topic, ((Arrival.Next<?>) arrival).event(), record, output);
        if (failure != null) {
            deadLetter(record, failure);
            shard.fail(new RunFailed(shortened(failure)), output);
        }
        if (output.last != null) {
            store.end(output.last instanceof RunFailed);
        } else {
            long bytes = shard.heldBytes();
            boolean stays = heap.tryTake(key.run(), bytes);
            if (!stays) {
                shard.prepareToRest();
            }
            byte[] newHead = shard.head();
            store.putHead(newHead);
            if (stays) {
                live.put(key, new Live(shard, newHead, bytes));
            }
        }
    }

    /** Returns why the run cannot go on, if so. Retrying would not help, as the logic is deterministic. */
    private static @Nullable String handle(
            StoredShard shard, Topic<?> input, Object event, Record<byte[], byte[]> record, Output output) {
        try {
            shard.handle(input, event, record.value(), output);
            return null;
        } catch (KafkaException | UnknownSchemaException notTheEventsFault) {
            throw notTheEventsFault;
        } catch (RuntimeException e) {
            return "shard " + output.key.shard() + " cannot go on: "
                    + (e instanceof BadInputException ? e.getMessage() : Causes.explain(e));
        }
    }

    private String toUpgrade(String problem) {
        return problem + "; upgrade every instance of the " + service.key()
                + " service, then publish the run again under a new --run-id";
    }

    private void forward(Topic<?> topic, Record<byte[], byte[]> cause, byte[] value) {
        context().forward(new Record<>(cause.key(), value, cause.timestamp()), topic.name());
    }

    private void deadLetter(Record<byte[], byte[]> record, String reason) {
        activity.deadLetters().increment();
        RecordMetadata source = source();
        Headers headers = new RecordHeaders()
                .add("reason", shortened(reason).getBytes(UTF_8))
                .add("topic", source.topic().getBytes(UTF_8))
                .add("partition", String.valueOf(source.partition()).getBytes(UTF_8))
                .add("offset", String.valueOf(source.offset()).getBytes(UTF_8));
        context()
                .forward(
                        new Record<>(cut(record.key()), cut(record.value()), record.timestamp(), headers),
                        Topic.DEAD_LETTERS);
    }

    private static String shortened(String reason) {
        return reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, LONGEST_DEAD_LETTER));
    }

    private RecordMetadata source() {
        return context().recordMetadata().orElseThrow();
    }

    private ProcessorContext<byte[], byte[]> context() {
        return requireNonNull(context);
    }

    private final class Output implements StoredShard.Outbox {
        final ShardKey key;
        private final Record<byte[], byte[]> cause;
        private final IntSupplier version;

        @Nullable
        Object last;

        Output(ShardKey key, Record<byte[], byte[]> cause, IntSupplier version) {
            this.version = version;
            this.key = key;
            this.cause = cause;
        }

        @Override
        public <E> void send(Topic<E> topic, long sequence, E event) {
            if (Topic.isLast(event)) {
                last = event;
            }
            forward(topic, cause, topic.encode(version.getAsInt(), key, sequence, event));
        }
    }
}
