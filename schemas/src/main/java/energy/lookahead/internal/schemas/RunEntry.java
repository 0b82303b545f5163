package energy.lookahead.internal.schemas;

import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;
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

    /** Why a cancelled run has failed. In the place of its publisher, it tells the services to drop the run. */
    public static final String CANCELLED = "it was cancelled";

    private static final Codec<StartOffset> START_OFFSET = new Codec<>(
            (start, out) -> out.text(start.topic).int32(start.partition).int64(start.offset),
            in -> new StartOffset(in.text(), in.int32(), in.int64()));

    private static final Codec<Status> STATUS =
            Codec.symbols(List.of(Status.PUBLISHING, Status.PUBLISHED, Status.FAILED, Status.DELETED));

    /** No version moves the id from the front. */
    public static final Format<RunEntry> FORMAT = new Format<>(
            Topic.RUNS,
            new Codec<>(
                    (run, out) -> out.text(run.id)
                            .text(run.title)
                            .text(run.digest)
                            .int32(run.shards)
                            .list(run.startOffsets, START_OFFSET)
                            .time(run.registered)
                            .text(run.publisher)
                            .number(run.secondsPerInterval)
                            .value(run.status, STATUS)
                            .time(run.updated),
                    in -> new RunEntry(
                            in.text(),
                            in.text(),
                            in.text(),
                            in.int32(),
                            in.list(START_OFFSET),
                            in.time(),
                            in.text(),
                            in.number(),
                            STATUS.read(in),
                            in.time())));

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

    public RunEntry cancelled(Instant now) {
        return heldBy(CANCELLED, secondsPerInterval, now).with(Status.FAILED, now);
    }

    public boolean isCancelled() {
        return publisher.equals(CANCELLED);
    }

    public RunEntry with(Status newStatus, Instant now) {
        return new RunEntry(
                id, title, digest, shards, startOffsets, registered, publisher, secondsPerInterval, newStatus, now);
    }
}
