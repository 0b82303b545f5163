package energy.lookahead.internal.cli.step;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.publisher.live.BoundedLines;
import energy.lookahead.internal.study.SteppedRun;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * The questions and answers of {@code step}, on a thread of their own: a signal must end the run even while that thread is
 * blocked on the program's pipes.
 */
final class Conversation {
    /** Why the questions have stopped. */
    enum Cause {
        RUN_DONE,
        SIGNAL,
        /** The program has closed its end of either pipe. */
        PROGRAM_GONE,
        BAD_ANSWER
    }

    /** {@code problem} describes the cause for an error message. It is empty if the run is done. */
    record Ending(Cause cause, String problem) {}

    private final SteppedRun run;
    private final BoundedLines answers;
    private final PrintWriter questions;
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();

    Conversation(SteppedRun run, InputStream answers, PrintWriter questions) {
        this.run = run;
        this.answers = new BoundedLines(answers, "answer");
        this.questions = questions;
    }

    /** Returns when the conversation has ended. From then on, only the caller touches the run. */
    Ending hold() {
        Thread thread = new Thread(this::converse, "conversation");
        thread.setDaemon(true);
        thread.start();
        Ending ended;
        try {
            ended = ending.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
        // An answer that is being worked on is finished first.
        synchronized (run) {
            return run.isDone() ? new Ending(Cause.RUN_DONE, "") : ended;
        }
    }

    /** Safe for any thread. */
    void interrupt() {
        ending.complete(new Ending(Cause.SIGNAL, "interrupted"));
    }

    private void converse() {
        try {
            while (!ending.isDone()) {
                exchange();
            }
        } catch (BadInputException tooLong) {
            ending.complete(new Ending(Cause.BAD_ANSWER, String.valueOf(tooLong.getMessage())));
        } catch (IOException e) {
            refuse(Cause.BAD_ANSWER, "it cannot be read: " + Causes.reason(e));
        } catch (RuntimeException | Error e) {
            ending.completeExceptionally(e);
        }
    }

    private void exchange() throws IOException {
        String question;
        Instant start;
        synchronized (run) {
            if (ending.isDone() || run.isDone()) {
                ending.complete(new Ending(Cause.RUN_DONE, ""));
                return;
            }
            SteppedRun.Step step = run.step();
            question = StepLines.question(step, run);
            start = step.start();
        }
        questions.print(question);
        // This also flushes.
        if (questions.checkError()) {
            ending.complete(new Ending(Cause.PROGRAM_GONE, "standard output is closed, with no answer for " + start));
            return;
        }
        String line = answers.next();
        if (line == null) {
            refuse(Cause.PROGRAM_GONE, "the input ends, with no answer for " + start);
            return;
        }
        synchronized (run) {
            try {
                if (!ending.isDone()) {
                    StepLines.answer(line, run);
                }
            } catch (BadInputException e) {
                refuse(Cause.BAD_ANSWER, String.valueOf(e.getMessage()));
            }
        }
    }

    private void refuse(Cause cause, String problem) {
        ending.complete(
                new Ending(cause, String.valueOf(answers.refusal(problem).getMessage())));
    }
}
