package energy.lookahead.internal.publisher.live;

import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.publisher.inbox.Batch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a run's live inputs from where they come. */
public interface Readers {
    /**
     * Reads all that the input holds by now, and hands it over as one batch before it returns. What comes later is handed over as it
     * comes, perhaps on another thread.
     *
     * @param clock null if the run has none
     */
    void start(InputOrigin origin, @Nullable RunClock clock, Consumer<Batch> inbox);
}
