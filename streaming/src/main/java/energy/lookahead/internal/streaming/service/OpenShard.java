package energy.lookahead.internal.streaming.service;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.schemas.Arrival;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.UnknownSchemaException;
import energy.lookahead.internal.schemas.format.Versions;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** A shard in memory, which takes its records one by one. A bad record goes to the dead letters, and harms no other run. */
final class OpenShard {
    final ShardKey key;
    final ShardStore store;

    /** As stored. The shard is good only while the store still has it: an aborted transaction undoes that. */
    byte @Nullable [] head;

    /** What it has of its service's {@link HeapShare}. */
    long heldBytes;

    private final ShardTopology topology;
    private final Map<String, Topic<?>> inputs;
    private final Rereading rereading;

    /** Null once its stored state has proved too new to read. */
    private @Nullable StoredShard shard;

    private boolean moved;
    private @Nullable Object last;

    OpenShard(
            ShardKey key,
            ShardStore store,
            byte @Nullable [] head,
            ShardTopology topology,
            Map<String, Topic<?>> inputs,
            Rereading rereading) {
        this.key = key;
        this.store = store;
        this.head = head;
        this.topology = topology;
        this.inputs = inputs;
        this.rereading = rereading;
        try {
            shard = topology.loader().load(key, store, head);
        } catch (UnknownSchemaException newerState) {
            shard = null;
        }
    }

    boolean isSlow() {
        try {
            return shard != null && shard.isSlow();
        } catch (UnknownSchemaException newerState) {
            return false;
        }
    }

    /** From now until {@link #save}, it does not touch the store, and so may take records on any thread. */
    void detach() {
        if (shard != null) {
            shard.prefetch();
        }
        store.deferWrites();
    }

    boolean hasEnded() {
        return last != null;
    }

    void take(Input input, Consumer<Outgoing> out) {
        try {
            if (shard != null) {
                advance(shard, input, out);
                return;
            }
        } catch (UnknownSchemaException newerState) {
            shard = null;
        }
        String failure =
                toUpgrade("the stored state of " + key + " is in a later format than version " + Versions.newest());
        out.accept(input.deadLetter(failure));
        fail(failure, input, out);
    }

    private void advance(StoredShard stored, Input input, Consumer<Outgoing> out) {
        Topic<?> topic = requireNonNull(inputs.get(input.topic()));
        Arrival<?> arrival = topic.receive(key, input.value(), stored.expectedSequence(topic));
        if (arrival instanceof Arrival.Stray<?> stray) {
            if (!rereading.explains(input)) {
                out.accept(input.deadLetter(stray.reason()));
            }
            return;
        }
        moved = true;
        String failure = arrival instanceof Arrival.Fatal<?> fatal
                ? fatal.reason()
                : arrival instanceof Arrival.TooNew<?> newer
                        ? toUpgrade(newer.reason())
                        : handle(stored, topic, ((Arrival.Next<?>) arrival).event(), input, out);
        if (failure != null) {
            out.accept(input.deadLetter(failure));
            fail(failure, input, out);
        }
    }

    /** Returns why the run cannot go on, if so. Retrying would not help, as the logic is deterministic. */
    private @Nullable String handle(
            StoredShard stored, Topic<?> topic, Object event, Input input, Consumer<Outgoing> out) {
        try {
            stored.handle(topic, event, requireNonNull(input.value()), outbox(stored, input, out));
            return null;
        } catch (KafkaException | UnknownSchemaException | CancellationException notTheEventsFault) {
            throw notTheEventsFault;
        } catch (RuntimeException e) {
            return "shard " + key.shard() + " cannot go on: "
                    + (e instanceof BadInputException ? e.getMessage() : Causes.explain(e));
        }
    }

    /** Tells every output topic that the shard cannot go on. */
    void fail(String reason, Input cause, Consumer<Outgoing> out) {
        RunFailed failure = new RunFailed(Input.shortened(reason));
        if (shard != null) {
            shard.fail(failure, outbox(shard, cause, out));
        } else {
            // The sequence numbers are in the state too.
            topology.service()
                    .outputs()
                    .forEach(topic -> out.accept(cause.answer(topic, topic.encodeOutOfTurn(key, failure))));
        }
        last = failure;
    }

    private String toUpgrade(String problem) {
        return problem + "; upgrade every instance of the " + topology.service().key()
                + " service, then publish the run again under a new --run-id";
    }

    private StoredShard.Outbox outbox(StoredShard stored, Input cause, Consumer<Outgoing> out) {
        return new StoredShard.Outbox() {
            @Override
            public <E> void send(Topic<E> topic, long sequence, E event) {
                sendEncoded(topic, event, topic.encode(stored.version(), key, sequence, event));
            }

            @Override
            public <E> void sendEncoded(Topic<E> topic, E event, byte[] record) {
                if (Topic.isLast(event)) {
                    last = event;
                }
                out.accept(cause.answer(topic, record));
            }
        };
    }

    /** Brings the store up to date. Returns whether the shard may stay in memory, for which it has then taken its share. */
    boolean save(HeapShare heap) {
        store.flush();
        if (last != null || shard == null) {
            store.end(!(last instanceof RunEnded));
            return false;
        }
        heldBytes = shard.heldBytes();
        boolean stays = (moved || head != null) && heap.tryTake(key.run(), heldBytes);
        if (moved) {
            if (!stays) {
                shard.prepareToRest();
            }
            head = shard.head();
            store.putHead(head);
            moved = false;
        }
        return stays;
    }
}
