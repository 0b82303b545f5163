package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.PriceEvent;
import java.util.List;
import java.util.function.Consumer;

/** The inputs behind a feed, for those who pace and publish it. A finished history has nothing to say between two boundaries. */
public interface FeedInputs {
    FeedInputs FINISHED = new FeedInputs() {};

    /**
     * Brings a new feed to where an earlier publisher stopped.
     *
     * @param told how many boundaries were published
     * @param skip takes one boundary from the feed, and drops it
     * @param journal reads all that the first shard was told on {@code prices}, and hands it to its argument
     */
    default void resume(int told, Runnable skip, Consumer<Consumer<PriceEvent>> journal) {
        for (int i = 0; i < told; i++) {
            skip.run();
        }
    }

    /** Takes in what has arrived, and returns how the next boundary's {@link Tick#settling} starts. Those events may be told at once. */
    default List<PriceEvent> look() {
        return List.of();
    }

    /** Whether the next boundary is the run's end, and some row still waits for a value. */
    default boolean holdsTheEnd() {
        return false;
    }

    /** How each live input is doing. Safe for any thread. */
    default List<InputsChecked.Status> status() {
        return List.of();
    }

    /** {@code action} runs before the feed starts to wait for a value, in a run with no clock. */
    default void beforeWaiting(Runnable action) {}
}
