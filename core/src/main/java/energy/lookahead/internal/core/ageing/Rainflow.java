package energy.lookahead.internal.core.ageing;

import java.util.ArrayList;
import java.util.List;

/** Counts cycles by the rainflow method, as the levels come. It keeps only the turning points whose cycles are still open. */
final class Rainflow {
    /** Only swings that shrink thousands of times in a row need more. The oldest then counts as a half, as it would at the end. */
    static final int MOST_POINTS = 4_096;

    /** Hears of a cycle's depth, and whether it is a half (0.5) or a whole one (1). */
    interface Listener {
        void count(double depth, double count);
    }

    private final Listener listener;

    /** The newest point is the present level, which moves on until the level turns. */
    private final List<Double> points = new ArrayList<>();

    Rainflow(Listener listener) {
        this.listener = listener;
    }

    void add(double level) {
        int size = points.size();
        if (size > 0 && Math.abs(level - points.get(size - 1)) < StressCounter.REST) {
            return;
        }
        if (size > 1 && (level > points.get(size - 1)) == (points.get(size - 1) > points.get(size - 2))) {
            points.remove(size - 1);
        }
        points.add(level);
        while (points.size() >= 3 && range(points.size() - 2) >= range(points.size() - 3)) {
            if (points.size() == 3) {
                countOldest();
            } else {
                listener.count(range(points.size() - 3), 1);
                points.subList(points.size() - 3, points.size() - 1).clear();
            }
        }
        if (points.size() > MOST_POINTS) {
            countOldest();
        }
    }

    /** Counts each range that is still open as a half. */
    void finish() {
        while (points.size() > 1) {
            countOldest();
        }
    }

    private void countOldest() {
        listener.count(range(0), 0.5);
        points.remove(0);
    }

    private double range(int from) {
        return Math.abs(points.get(from + 1) - points.get(from));
    }
}
