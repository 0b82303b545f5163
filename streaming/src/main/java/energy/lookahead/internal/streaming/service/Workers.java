package energy.lookahead.internal.streaming.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads on which one service's slow shards work. A run gets only so many at a time, and runs take turns. */
final class Workers {
    private static final int FEWEST_IN_ALL = 8;
    private static final Duration LAST_SOLVE = Duration.ofSeconds(10);

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "slow-shard");
        thread.setDaemon(true);
        return thread;
    });

    static {
        // Native code must not be running while the process takes itself apart.
        Runtime.getRuntime().addShutdownHook(new Thread(Workers::awaitAll));
    }

    private final Map<String, Semaphore> byRun = new HashMap<>();
    private @Nullable Semaphore all;

    private static void awaitAll() {
        THREADS.shutdownNow();
        try {
            var unused = THREADS.awaitTermination(LAST_SOLVE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized <T> Future<T> submit(String run, int threadsForARun, Supplier<T> work) {
        if (all == null) {
            all = new Semaphore(Math.max(FEWEST_IN_ALL, 2 * threadsForARun), true);
        }
        Semaphore shared = all;
        Semaphore own = byRun.computeIfAbsent(run, id -> new Semaphore(threadsForARun, true));
        return THREADS.submit(() -> holding(own, () -> holding(shared, work::get)));
    }

    private static <T> T holding(Semaphore turns, Callable<T> work) throws Exception {
        turns.acquire();
        try {
            return work.call();
        } finally {
            turns.release();
        }
    }
}
