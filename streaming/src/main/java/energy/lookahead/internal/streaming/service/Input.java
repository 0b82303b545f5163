package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.schemas.Topic;
import java.util.Arrays;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** A record as it came, with its place. {@code topic} has its prefix. */
record Input(String topic, int partition, long offset, byte @Nullable [] key, byte @Nullable [] value, long timestamp) {
    private static final int LONGEST_DEAD_LETTER = 400_000;
    private static final int LONGEST_REASON = 2_000;

    Outgoing answer(Topic<?> output, byte[] bytes) {
        return new Outgoing(output.name(), new org.apache.kafka.streams.processor.api.Record<>(key, bytes, timestamp));
    }

    Outgoing deadLetter(String reason) {
        Headers headers = new RecordHeaders()
                .add("reason", shortened(reason).getBytes(UTF_8))
                .add("topic", topic.getBytes(UTF_8))
                .add("partition", String.valueOf(partition).getBytes(UTF_8))
                .add("offset", String.valueOf(offset).getBytes(UTF_8));
        return new Outgoing(
                Topic.DEAD_LETTERS,
                new org.apache.kafka.streams.processor.api.Record<>(cut(key), cut(value), timestamp, headers));
    }

    static String shortened(String reason) {
        return reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, LONGEST_DEAD_LETTER));
    }
}
