package energy.lookahead.internal.streaming.service;

import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** A service's state machine for one shard, kept in step with its store. */
public interface StoredShard {
    /** Makes a shard from its store; {@code head} is null for a new one. */
    interface Loader {
        StoredShard load(ShardKey key, ShardStore store, byte @Nullable [] head);
    }

    /** Where output goes. Each topic is numbered by the shard itself. */
    interface Outbox {
        <E> void send(Topic<E> topic, long sequence, E event);

        /** For an event that the shard has already encoded as its next record. */
        <E> void sendEncoded(Topic<E> topic, E event, byte[] record);
    }

    long expectedSequence(Topic<?> input);

    /** Handles the next event, whose record is {@code value}. If it throws, only {@link #fail} is called afterwards. */
    void handle(Topic<?> input, Object event, byte[] value, Outbox outbox);

    /** Tells every output topic that the shard cannot go on. */
    void fail(RunFailed failure, Outbox outbox);

    /** The format version of the shard's run, as far as its records have told. Output and state are written in it. */
    int version();

    /** Whether one of its events may take long enough to hold up other runs. Such a shard handles them on other threads. */
    default boolean isSlow() {
        return false;
    }

    /** Reads all that it needs from its store, so that from now on {@link #handle} only writes there. For slow shards. */
    default void prefetch() {}

    /** Roughly what it keeps on the heap. */
    long heldBytes();

    /** Called before {@link #head} if it is about to be dropped from memory, so that it can make its next load quick. */
    default void prepareToRest() {}

    /** All that a {@link Loader} needs beside the store. */
    byte[] head();
}
