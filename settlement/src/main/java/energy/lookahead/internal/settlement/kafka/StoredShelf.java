package energy.lookahead.internal.settlement.kafka;

import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.settlement.Shelf;
import energy.lookahead.internal.streaming.service.ShardStore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A shelf in a shard's store. Its events are kept as records of their topic, and so evolve with its schema. */
record StoredShelf<E, T extends E>(
        ShardStore store, String name, Topic<E> topic, Class<T> type, Function<T, byte[]> encoder) implements Shelf<T> {
    @Override
    public void put(long number, T event) {
        store.put(key(number), encoder.apply(event));
    }

    @Override
    public @Nullable T peek(long number) {
        byte[] value = store.get(key(number));
        return value == null ? null : type.cast(topic.format().decode(value).event());
    }

    @Override
    public @Nullable T take(long number) {
        T event = peek(number);
        if (event != null) {
            drop(number);
        }
        return event;
    }

    @Override
    public void drop(long number) {
        store.delete(key(number));
    }

    private String key(long number) {
        return name + "/" + number;
    }
}
