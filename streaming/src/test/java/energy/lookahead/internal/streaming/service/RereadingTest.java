package energy.lookahead.internal.streaming.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class RereadingTest extends WithStore {
    private static final TopicPartition PARTITION = new TopicPartition(SummingService.INPUT, 0);
    private static final Rereading.Offsets FORGOTTEN_UP_TO_FIVE = partitions -> Map.of(PARTITION, 5L);
    private static final byte[] OURS = SummingService.price(KEY.toString(), 0, 1);

    private Rereading rereading(Rereading.Offsets offsets) {
        return new Rereading(store, List.of(PARTITION), offsets);
    }

    @Test
    void aNewServiceHasNoOffsetsAndYetRereadsNothing() {
        assertThat(rereading(FORGOTTEN_UP_TO_FIVE).explains(input(0, OURS))).isFalse();
    }

    @Test
    void withStateButNoOffsetsTheRecordsOfRunsAreRereadUpToTheOldEnd() {
        service.sendPrice("a/1", 0, 1);
        Rereading rereading = rereading(FORGOTTEN_UP_TO_FIVE);

        assertThat(rereading.explains(input(4, OURS))).isTrue();
        assertThat(rereading.explains(input(5, OURS))).isFalse();
        assertThat(rereading.explains(input(4, new byte[] {1, 2, 3}))).isFalse();
    }

    @Test
    void anInstanceThatTakesOverKnowsWhereRereadingEnds() {
        service.sendPrice("a/1", 0, 1);
        rereading(FORGOTTEN_UP_TO_FIVE).save();

        Rereading next = rereading(Rereading.Offsets.NEVER_FORGOTTEN);

        assertThat(next.explains(input(4, OURS))).isTrue();
        assertThat(next.explains(input(5, OURS))).isFalse();
    }
}
