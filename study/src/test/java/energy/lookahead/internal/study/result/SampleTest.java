package energy.lookahead.internal.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleTest {
    @Test
    void aFullSampleIsThinnedByHalf() {
        Sample<Integer> sample = new Sample<>(4);
        IntStream.range(0, 4).forEach(sample::offer);
        assertThat(sample.items()).containsExactly(0, 1, 2, 3);

        sample.offer(4);
        assertThat(sample.items()).containsExactly(0, 2, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 7, 50})
    void aSampleIsAlwaysEvenlySpreadFromTheStartToTheEnd(int capacity) {
        Sample<Integer> sample = new Sample<>(capacity);
        sample.offer(0);
        for (int item = 1; item < 1_000; item++) {
            sample.offer(item);

            int spacing = sample.items().get(1);
            assertThat(sample.items())
                    .hasSizeBetween(Math.min(item, capacity / 2), capacity)
                    .isEqualTo(IntStream.rangeClosed(0, item / spacing)
                            .mapToObj(i -> i * spacing)
                            .toList());
        }
    }
}
