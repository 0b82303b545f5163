package energy.lookahead.internal.system.random;

import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.inbox.Batch;
import energy.lookahead.internal.publisher.live.Readers;
import energy.lookahead.internal.publisher.live.RunClock;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Reads live inputs on the test's own thread, when the test says so. Files are real, and a topic is a list of records. */
final class PolledReaders implements Readers {
    /** A record of a topic, and the real time at which it was sent. */
    record Sent(String json, Instant time) {}

    private final Map<String, List<Sent>> topics;
    private final InstantSource wallClock;
    private final List<Runnable> polls = new ArrayList<>();

    PolledReaders(Map<String, List<Sent>> topics, InstantSource wallClock) {
        this.topics = topics;
        this.wallClock = wallClock;
    }

    @Override
    public void start(InputOrigin origin, RunClock clock, Consumer<Batch> inbox) {
        Consumer<Batch> reader = origin instanceof InputOrigin.Records records
                ? topic(records, clock)
                : ((InputOrigin.Followed) origin).opener().open(clock != null)::accept;
        Consumer<Boolean> poll = first -> {
            Batch batch = new Batch(wallClock.instant(), first && origin instanceof InputOrigin.Followed);
            reader.accept(batch);
            inbox.accept(batch);
        };
        poll.accept(true);
        polls.add(() -> poll.accept(false));
    }

    private Consumer<Batch> topic(InputOrigin.Records origin, RunClock clock) {
        InputOrigin.Decoder decoder = origin.decoders().get();
        AtomicInteger offset = new AtomicInteger();
        return batch -> {
            List<Sent> records = topics.getOrDefault(origin.topic(), List.of());
            for (Sent record : records.subList(offset.getAndSet(records.size()), records.size())) {
                batch.cameAt(record.time());
                try {
                    decoder.decode(record.json(), clock == null ? null : clock.timeAt(record.time()), batch);
                } catch (BadInputException e) {
                    batch.leftOut(e.getMessage());
                }
            }
        };
    }

    void poll() {
        polls.forEach(Runnable::run);
    }
}
