package energy.lookahead.internal.cli.terminal;

import java.io.Console;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error if there is a terminal, and nothing otherwise. Safe for several threads. */
public final class Progress implements AutoCloseable {
    private static final int COLUMNS = 79;

    /** Java sees no console once standard output goes to a pipe, so the start script says whether standard error has one. */
    private final boolean visible = onTerminal() || Boolean.getBoolean("lookahead.terminal");

    private String task = "";
    private @Nullable ProgressBar bar;

    /** Some JDKs have a console even when output is redirected, and only they have the method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean onTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJdk) {
            return true;
        }
    }

    /**
     * The bar appears with the first call. Another task takes the place of the one that is shown. A negative {@code total}
     * means that there is no end.
     */
    public synchronized void show(String newTask, long done, long total) {
        if (!newTask.equals(task)) {
            close();
            task = newTask;
        }
        if (visible && bar == null) {
            ProgressBarBuilder builder = builder(total);
            if (total < 0) {
                builder.setRenderer((state, columns) ->
                        String.format(Locale.ROOT, "%s: %,d so far; Ctrl-C ends the run", newTask, state.getCurrent()));
            }
            bar = builder.build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    /** Shows a task whose progress cannot be told, with the time that it has taken. */
    public synchronized void waitFor(String newTask) {
        close();
        task = newTask;
        if (visible) {
            bar = builder(-1)
                    .setRenderer((state, columns) ->
                            newTask + ": " + state.getTotalElapsed().toSeconds() + " s")
                    .build();
        }
    }

    private ProgressBarBuilder builder(long total) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                // The default consumer opens the terminal with JLine, which makes Ctrl-C kill the process outright.
                .setConsumer(new ConsoleProgressBarConsumer(System.err, COLUMNS))
                .clearDisplayOnFinish();
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
