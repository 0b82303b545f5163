package energy.lookahead.internal.study.result;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps an evenly spread sample of a stream of unknown length, thinning by half whenever it is full. */
final class Sample<T> {
    private final int capacity;
    private List<T> kept = new ArrayList<>();
    private long seen;
    private long spacing = 1;

    Sample(int capacity) {
        this.capacity = capacity;
    }

    void offer(T item) {
        if (kept.size() == capacity) {
            List<T> all = kept;
            kept = IntStream.range(0, (capacity + 1) / 2)
                    .mapToObj(i -> all.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            spacing *= 2;
        }
        if (seen++ % spacing == 0) {
            kept.add(item);
        }
    }

    List<T> items() {
        return List.copyOf(kept);
    }
}
