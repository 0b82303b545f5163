package energy.lookahead.api;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.SteppedRun;
import energy.lookahead.internal.study.result.ResultCollector;
import energy.lookahead.internal.study.result.RunResult;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A run of one battery under one strategy that waits as each interval opens, like the command {@code step}. Answer with
 * {@link #accept}, {@link #commit} or {@link #plan}; an answer that throws an {@link IllegalArgumentException} leaves the
 * interval open. Once it {@link #isDone}, what needs an open interval throws an {@link IllegalStateException}. It is for one
 * thread at a time. Closing frees its temporary file.
 */
public final class Stepper implements AutoCloseable {
    private final ResultCollector collector = new ResultCollector(ProgressListener.NONE);
    private final SteppedRun run;
    private @Nullable RunResult result;

    Stepper(Feed feed) {
        run = new SteppedRun(feed, collector, tick -> {}, System::nanoTime);
    }

    public boolean isDone() {
        return run.isDone();
    }

    /** Of the open interval. */
    public Instant start() {
        return run.step().start();
    }

    /** Of the interval before; empty in the first. */
    public OptionalDouble lastPrice() {
        double price = run.step().lastPrice();
        return Double.isNaN(price) ? OptionalDouble.empty() : OptionalDouble.of(price);
    }

    /** The newest prices that are expected, from the open interval on. */
    public double[] forecast() {
        return run.step().forecast();
    }

    public double socMwh() {
        return run.step().socMwh();
    }

    /** Of the site, as measured in the open interval; 0 if there is none. */
    public double loadMw() {
        return run.step().site().loadMw();
    }

    /** Likewise, before any of it is curtailed. */
    public double generationMw() {
        return run.step().site().generationMw();
    }

    /** What the strategy would export; negative is import. With an intraday gate, in the interval whose gate closes. */
    public double proposedMw() {
        return run.step().proposedMw();
    }

    /** Of all the intervals that have ended. */
    public BigDecimal profit() {
        return Money.exact(run.profitMicros());
    }

    /** Takes the proposal. */
    public void accept() {
        run.accept();
    }

    /** In the place of the proposal. What the battery cannot deliver is imbalance. */
    public void commit(double mw) {
        run.commit(mw);
    }

    /** Has the strategy plan now, on this forecast from the open interval on. */
    public void plan(double... prices) {
        run.plan(prices.clone());
    }

    /**
     * Ends the run, before any interval that is still open.
     *
     * @throws IllegalStateException if none has been answered
     */
    public Summary finish() {
        return new Summary(result().pairs().get(0));
    }

    /** Likewise, and hands on the ledger's rows. */
    public Summary finish(Consumer<LedgerRow> rows) {
        LedgerRow.forEach(result(), rows);
        return finish();
    }

    private RunResult result() {
        if (run.intervals() == 0) {
            throw new IllegalStateException("no interval has been answered");
        } else if (result == null) {
            run.end();
            result = collector.result();
        }
        return result;
    }

    @Override
    public void close() {
        collector.close();
    }
}
