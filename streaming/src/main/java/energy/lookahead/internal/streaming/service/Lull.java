package energy.lookahead.internal.streaming.service;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a commit once the thread has run out of records. So a backlog is worked off in few transactions, and a live
 * run still waits for none. It decides when output shows, and never what it is.
 */
final class Lull {
    private static final Duration PAUSE = Duration.ofMillis(3);

    /** A commit takes in all the partitions of a thread, so it is the thread that must be idle. */
    private static final ThreadLocal<long[]> LAST_WORK_NANOS = ThreadLocal.withInitial(() -> new long[1]);

    private final ProcessorContext<?, ?> context;

    /** Streams commits after any punctuation, so there is none while there is nothing to commit. */
    private @Nullable Cancellable watch;

    Lull(ProcessorContext<?, ?> context) {
        this.context = context;
    }

    void worked() {
        LAST_WORK_NANOS.get()[0] = System.nanoTime();
        if (watch == null) {
            watch = context.schedule(PAUSE, PunctuationType.WALL_CLOCK_TIME, timestamp -> look());
        }
    }

    private void look() {
        if (watch != null && System.nanoTime() - LAST_WORK_NANOS.get()[0] >= PAUSE.toNanos()) {
            watch.cancel();
            watch = null;
            context.commit();
        }
    }
}
