package energy.lookahead.internal.cli.broker;

import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.study.files.Scratch;
import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.kafka.common.utils.internals.Exit;

/**
 * While open, ends the process with a message if a broker cannot write. Left to itself, Kafka then halts without a word, or goes
 * on without the thread that failed. To the broker's data this is no worse than {@code kill -9}.
 */
public final class DiskAlarm implements AutoCloseable {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);

    private final Path folder;
    private final String advice;
    private final PrintWriter err;
    private final Stop closed = new Stop();

    public DiskAlarm(Path folder, String advice, PrintWriter err) {
        this.folder = folder;
        this.advice = advice;
        this.err = err;
        Exit.setHaltProcedure((code, message) -> sound());
        Exit.setExitProcedure((code, message) -> sound());
        Thread watch = new Thread(this::watch, "disk-alarm");
        watch.setDaemon(true);
        watch.start();
    }

    private void watch() {
        while (!closed.await(BETWEEN_LOOKS)) {
            if (WriteFailedException.isFull(folder)) {
                sound();
            }
        }
    }

    private synchronized void sound() {
        err.println("error: "
                + (WriteFailedException.isFull(folder)
                        ? "the disk under " + folder + " is full, so the broker has stopped; free some space"
                        : "the broker has stopped, most likely as it cannot write to " + folder
                                + "; --verbose shows why")
                + ". " + advice);
        err.flush();
        Scratch.closeAll();
        Runtime.getRuntime().halt(1);
    }

    @Override
    public void close() {
        closed.request();
        Exit.resetHaltProcedure();
        Exit.resetExitProcedure();
    }
}
