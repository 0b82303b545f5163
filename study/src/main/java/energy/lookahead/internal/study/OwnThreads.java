package energy.lookahead.internal.study;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;

/** Runs a job on a set number of threads. The job's parallel streams use those threads, and not Java's common pool. */
public final class OwnThreads {
    private OwnThreads() {}

    public static <T> T run(int threads, Callable<T> job) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(job).join();
        } finally {
            pool.shutdownNow();
        }
    }
}
