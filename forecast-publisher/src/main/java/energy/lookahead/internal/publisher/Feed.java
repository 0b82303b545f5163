package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The input of one run: its shards, and its ticks, which can be read once.
 *
 * @param ticks yields one boundary after another, up to one that is {@link Tick#last}
 */
public record Feed(List<RunStarted> shards, Supplier<Tick> ticks, Provenance provenance, FeedInputs inputs) {

    public Feed(List<RunStarted> shards, Supplier<Tick> ticks, Provenance provenance) {
        this(shards, ticks, provenance, FeedInputs.FINISHED);
    }

    public Feed(List<RunStarted> shards, Supplier<Tick> ticks) {
        this(shards, ticks, Provenance.UNKNOWN);
    }

    public Feed describedBy(Provenance other) {
        return new Feed(shards, ticks, other, inputs);
    }

    public Feed fedBy(FeedInputs others) {
        return new Feed(shards, ticks, provenance, others);
    }

    public RunSettings settings() {
        return shards.get(0).settings();
    }

    /** Reads the ticks to the end. */
    public void drain() {
        boolean ended = false;
        while (!ended) {
            ended = ticks.get().last();
        }
    }

    /** The same feed, showing each tick to {@code observer} on its way. */
    public Feed observedBy(Consumer<Tick> observer) {
        return new Feed(
                shards,
                () -> {
                    Tick tick = ticks.get();
                    observer.accept(tick);
                    return tick;
                },
                provenance,
                inputs);
    }
}
