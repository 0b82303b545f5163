package energy.lookahead.internal.publisher.live;

import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.publisher.inbox.Batch;
import energy.lookahead.internal.streaming.Stop;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads each live input on a thread of its own, so that no slow file or topic can hold up the clock. */
public final class ReaderThreads implements Readers, AutoCloseable {
    /** How often a followed file is looked at. */
    private static final Duration POLL = Duration.ofMillis(100);

    /** Reads one input. It serves one thread at a time. */
    public interface Tap extends AutoCloseable {
        /** Returns what is new, and may wait a moment for it. The {@code first} call returns all that the input holds. */
        Batch read(boolean first);

        @Override
        default void close() {}
    }

    /** Opens the user's topics. */
    public interface Topics {
        Tap open(InputOrigin.Records origin, @Nullable RunClock clock);
    }

    private final Topics topics;
    private final Stop failure;
    private final Stop closed = new Stop();

    /** {@code failure} is told if a reader's thread dies. */
    public ReaderThreads(Topics topics, Stop failure) {
        this.topics = topics;
        this.failure = failure;
    }

    @Override
    public void start(InputOrigin origin, @Nullable RunClock clock, Consumer<Batch> inbox) {
        Tap tap = origin instanceof InputOrigin.Records records
                ? topics.open(records, clock)
                : tap(((InputOrigin.Followed) origin).opener().open(clock != null));
        inbox.accept(tap.read(true));
        Thread thread = new Thread(() -> follow(origin, tap, inbox), "live-input");
        thread.setDaemon(true);
        thread.start();
    }

    private Tap tap(Consumer<InputSink> files) {
        return first -> {
            closed.await(first ? Duration.ZERO : POLL);
            Batch batch = new Batch(Instant.now(), first);
            files.accept(batch);
            return batch;
        };
    }

    private void follow(InputOrigin origin, Tap tap, Consumer<Batch> inbox) {
        try (tap) {
            while (!closed.isRequested()) {
                Batch batch = tap.read(false);
                if (!batch.isEmpty()) {
                    inbox.accept(batch);
                }
            }
        } catch (RuntimeException | Error e) {
            if (!closed.isRequested()) {
                failure.fail(new IllegalStateException("reading " + origin.shown() + " has stopped", e));
            }
        }
    }

    @Override
    public void close() {
        closed.request();
    }
}
