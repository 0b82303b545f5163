package energy.lookahead.internal.streaming.service;

import java.util.HashMap;
import java.util.Map;

/**
 * Decides which shards stay in memory between their records. The others are loaded from the store each time, which is slower but
 * no less exact. Safe for several threads.
 */
final class HeapShare {
    /** A run may hold this much even when the rest is taken, so that a large one does not slow the small ones. */
    private static final long BYTES_FOR_ANY_RUN = 2 << 20;

    private final long mostBytes;
    private final Map<String, Long> byRun = new HashMap<>();
    private long total;

    HeapShare(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    synchronized boolean tryTake(String run, long bytes) {
        if (total + bytes > mostBytes && byRun.getOrDefault(run, 0L) + bytes > Math.min(mostBytes, BYTES_FOR_ANY_RUN)) {
            return false;
        }
        giveBack(run, -bytes);
        return true;
    }

    synchronized void giveBack(String run, long bytes) {
        total -= bytes;
        byRun.merge(run, -bytes, (held, more) -> held + more == 0 ? null : held + more);
    }
}
