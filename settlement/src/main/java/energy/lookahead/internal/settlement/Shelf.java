package energy.lookahead.internal.settlement;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbered events that are put aside for later. There can be many, so they are stored apart from the other state. */
public interface Shelf<T> {
    void put(long number, T event);

    @Nullable
    T peek(long number);

    /** Removes and returns the event, if it is there. */
    @Nullable
    T take(long number);

    /** Removes the event unread. */
    void drop(long number);

    static <T> Shelf<T> inMemory() {
        Map<Long, T> events = new HashMap<>();
        return new Shelf<>() {
            @Override
            public void put(long number, T event) {
                events.put(number, event);
            }

            @Override
            public @Nullable T peek(long number) {
                return events.get(number);
            }

            @Override
            public @Nullable T take(long number) {
                return events.remove(number);
            }

            @Override
            public void drop(long number) {
                events.remove(number);
            }
        };
    }
}
