package energy.lookahead.internal.schemas;

import java.time.Instant;
import java.util.List;

/** What a cluster knows of a run. The fields are documented in {@code runs.v1.avsc}. Times here are real ones. */
public record RunEntry(
        String id,
        String title,
        String digest,
        int shards,
        List<StartOffset> startOffsets,
        Instant registered,
        String publisher,
        double secondsPerInterval,
        Status status,
        Instant updated) {

    /** No record of the run lies before this offset. */
    public record StartOffset(String topic, int partition, long offset) {}

    /** How far the publisher has got. */
    public enum Status {
        PUBLISHING,
        PUBLISHED,
        FAILED,
        DELETED
    }

    public RunEntry heldBy(String newPublisher, double newSecondsPerInterval, Instant now) {
        return new RunEntry(
                id, title, digest, shards, startOffsets, registered, newPublisher, newSecondsPerInterval, status, now);
    }

    public RunEntry with(Status newStatus, Instant now) {
        return new RunEntry(
                id, title, digest, shards, startOffsets, registered, publisher, secondsPerInterval, newStatus, now);
    }
}
