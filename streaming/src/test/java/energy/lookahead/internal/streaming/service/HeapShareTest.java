package energy.lookahead.internal.streaming.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapShareTest {
    private static final long MIB = 1 << 20;
    private final HeapShare heap = new HeapShare(10 * MIB);

    @Test
    void whatOneRunGivesBackAnotherMayTake() {
        assertThat(heap.tryTake("first", 10 * MIB)).isTrue();
        assertThat(heap.tryTake("second", 3 * MIB)).isFalse();

        heap.giveBack("first", 3 * MIB);

        assertThat(heap.tryTake("second", 3 * MIB)).isTrue();
    }

    @Test
    void aSmallRunGetsTwoMebibytesThoughALargeOneHasTakenAll() {
        assertThat(heap.tryTake("large", 10 * MIB)).isTrue();

        assertThat(heap.tryTake("small", 2 * MIB)).isTrue();
        assertThat(heap.tryTake("small", 1)).isFalse();
        assertThat(heap.tryTake("large", 1)).isFalse();
    }
}
