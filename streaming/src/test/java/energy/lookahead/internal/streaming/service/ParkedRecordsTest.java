package energy.lookahead.internal.streaming.service;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParkedRecordsTest extends WithStore {
    private final ParkedRecords queue = new ParkedRecords(store, KEY);

    private static List<Input> peek(ParkedRecords from, int most, int mostBytes) {
        return from.peek(most, mostBytes, SummingService.INPUT, 0, 0);
    }

    @Test
    void aQueueIsFoundAgainInTheStoreWithTheRecordsThatAreLeft() {
        queue.add(input(10, new byte[] {1}));
        queue.add(input(12, randomBytes(700_000)));
        queue.add(input(15, new byte[] {3}));
        queue.remove(1);

        List<Input> left = peek(requireNonNull(ParkedRecords.allIn(store).get(KEY)), 9, Integer.MAX_VALUE);

        assertThat(left).map(Input::offset).containsExactly(12L, 15L);
        assertThat(left).map(Input::value).containsExactly(randomBytes(700_000), new byte[] {3});
    }

    @ParameterizedTest
    @CsvSource({"2, 1000, 2", "9, 1000, 3", "9, 150, 2", "9, 1, 1"})
    void aSliceEndsAtEitherLimitButHoldsAtLeastOneRecord(int most, int mostBytes, int records) {
        IntStream.range(0, 3).forEach(offset -> queue.add(input(offset, new byte[100])));

        assertThat(peek(queue, most, mostBytes)).hasSize(records);
    }

    @Test
    void anEmptiedQueueLeavesNothingInTheStore() {
        queue.add(input(0, randomBytes(700_000)));
        queue.remove(1);

        assertThat(service.state()).isEmpty();
    }
}
