package energy.lookahead.internal.publisher.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.publisher.forecasts.Forecaster;
import energy.lookahead.internal.streaming.Stop;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts that another program writes to a pipe. A paced run takes what has come and never waits. Any other run
 * waits at each boundary for a later forecast or the end of input, so its result does not depend on timing.
 */
public final class PipedForecasts implements Forecaster {
    private static final Duration RECHECK = Duration.ofMillis(50);

    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** Reading pauses this far ahead, which bounds the memory. */
    private static final int MOST_WAITING = 1_000;

    private static final int MOST_WAITING_PRICES = 1_000_000;

    /** A forecast, a refusal, or with neither the end of input. */
    private record Item(
            ForecastLines.@Nullable Parsed forecast,
            @Nullable BadInputException refusal) {}

    private final Timeline timeline;
    private final boolean paced;
    private final Stop stop;
    private final Consumer<String> warnings;
    private final BlockingQueue<Item> queue = new ArrayBlockingQueue<>(MOST_WAITING);
    private ForecastLines.@Nullable Parsed held;
    private Instant newestIssued = Instant.MIN;
    private boolean ended;
    private final Semaphore room = new Semaphore(MOST_WAITING_PRICES);

    /** Why reading stopped before the input's end. */
    private volatile @Nullable RuntimeException failure;

    /**
     * A bad line ends a run that is not paced. A paced one goes on without it, and {@code warnings} hears why.
     *
     * @param markets the keys of those that take these forecasts; empty in a run with one market
     */
    public PipedForecasts(
            InputStream in,
            Timeline timeline,
            List<String> markets,
            boolean paced,
            Stop stop,
            Consumer<String> warnings) {
        this.timeline = timeline;
        this.paced = paced;
        this.stop = stop;
        this.warnings = warnings;
        Thread reader = new Thread(() -> read(in, markets), "piped-forecasts");
        reader.setDaemon(true);
        reader.start();
    }

    private void read(InputStream in, List<String> markets) {
        ForecastLines lines = new ForecastLines(
                timeline,
                markets,
                forecast -> offer(new Item(forecast, null)),
                (line, problem) -> offer(new Item(null, ForecastLines.refusal(line, problem))));
        try {
            BoundedLines bounded = new BoundedLines(in, "forecast");
            for (String line = bounded.next(); line != null; line = bounded.next()) {
                lines.accept(line);
            }
            lines.flush();
        } catch (BadInputException e) {
            failure = e;
        } catch (IOException e) {
            failure = new BadInputException("standard input cannot be read: " + Causes.reason(e), e);
        } catch (RuntimeException | Error e) {
            failure = new IllegalStateException("reading standard input has stopped", e);
        } finally {
            offer(new Item(null, null));
        }
    }

    private void offer(Item item) {
        try {
            room.acquire(item.forecast() == null ? 0 : item.forecast().prices().length);
            queue.put(item);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public List<Forecast> arrivedBy(int now) {
        Instant time = timeline.startOf(now);
        List<Forecast> arrived = new ArrayList<>();
        while (fetch()) {
            ForecastLines.Parsed next = requireNonNull(held);
            Instant issued = requireNonNullElse(next.issued(), time);
            if (issued.isAfter(time)) {
                break;
            }
            held = null;
            if (!paced && (next.issued() == null || issued.isBefore(newestIssued))) {
                throw ForecastLines.refusal(
                        next.line(),
                        "without --speed, every forecast needs an issue time, and they must come in that order");
            }
            newestIssued = issued;
            arrived.add(new Forecast(issued, next.start(), next.prices(), next.series()));
        }
        return arrived;
    }

    /** Returns whether a forecast is held. */
    private boolean fetch() {
        long emptyLooks = 0;
        while (held == null && !ended) {
            Item item = take();
            if (item == null) {
                if (paced || stop.isRequested()) {
                    return false;
                }
                if (++emptyLooks == PATIENCE.dividedBy(RECHECK)) {
                    warnings.accept(
                            "the run stands still; it waits for a later forecast on standard input, or for that to end");
                }
            } else if (item.refusal() == null) {
                hold(item.forecast());
            } else if (paced) {
                warnings.accept(item.refusal().getMessage() + "; that forecast is left out");
            } else {
                throw item.refusal();
            }
        }
        return held != null;
    }

    private void hold(ForecastLines.@Nullable Parsed forecast) {
        RuntimeException cause = failure;
        if (forecast != null) {
            room.release(forecast.prices().length);
        } else if (cause != null) {
            throw cause;
        }
        held = forecast;
        ended = forecast == null;
    }

    private @Nullable Item take() {
        try {
            return queue.poll(paced ? 0 : RECHECK.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stop.request();
            return null;
        }
    }
}
