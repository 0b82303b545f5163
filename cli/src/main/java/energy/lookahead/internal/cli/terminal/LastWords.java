package energy.lookahead.internal.cli.terminal;

import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.streaming.Stop;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Ends the process with a message and exit code 1 when any of its threads dies. */
public final class LastWords {
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

    /** These log their own death, to a log that is off, and leave their client waiting for ever. */
    private static final Pattern KAFKA_THREAD =
            Pattern.compile("kafka-(producer-network|coordinator-heartbeat)-thread");

    private LastWords() {}

    @SuppressWarnings("SystemExitOutsideMain") // No other thread knows of it.
    public static void install(PrintWriter err, boolean verbose) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            try {
                if (verbose) {
                    failure.printStackTrace(err);
                }
                err.println("error: "
                        + (thread.getName().equals("main") ? "" : "the thread '" + thread.getName() + "' has died: ")
                        + Causes.explain(failure));
                // From a thread of its own, since an exit that is under way may be waiting for this one.
                new Thread(() -> System.exit(1), "exit").start();
            } catch (OutOfMemoryError e) {
                Runtime.getRuntime().halt(1);
            }
        });
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        Thread keeper = new Thread(() -> adoptKafkasThreads(group), "last-words");
        keeper.setDaemon(true);
        keeper.start();
    }

    private static void adoptKafkasThreads(ThreadGroup group) {
        Stop never = new Stop();
        while (!never.await(BETWEEN_LOOKS)) {
            Thread[] threads = new Thread[2 * group.activeCount()];
            Arrays.stream(threads, 0, group.enumerate(threads))
                    .filter(thread -> KAFKA_THREAD.matcher(thread.getName()).lookingAt())
                    .forEach(thread -> thread.setUncaughtExceptionHandler(null));
        }
    }
}
