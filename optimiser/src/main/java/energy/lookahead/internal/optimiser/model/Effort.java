package energy.lookahead.internal.optimiser.model;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A limit on a solver's work, counted in segments and steps visited. Unlike a clock, it runs out at the same place every time. */
public final class Effort {
    private static final long BETWEEN_REPORTS = 1 << 22;

    private final long limit;
    private final @Nullable Effort whole;
    private final DoubleConsumer listener;
    private long spent;
    private long nextReport = BETWEEN_REPORTS;

    public Effort(long limit) {
        this(limit, null, share -> {});
    }

    /** {@code listener} hears the share that is spent every few hundredths of a second, and may throw to end the work. */
    public Effort(long limit, DoubleConsumer listener) {
        this(limit, null, listener);
    }

    private Effort(long limit, @Nullable Effort whole, DoubleConsumer listener) {
        this.limit = limit;
        this.whole = whole;
        this.listener = listener;
    }

    /** A lower limit for a part of the work, which counts toward this one too. */
    public Effort part(long most) {
        return new Effort(Math.min(most, left()), this, share -> {});
    }

    public void spend(long work) {
        spent += work;
        if (whole != null) {
            whole.spend(work);
        } else if (spent >= nextReport) {
            nextReport = spent + BETWEEN_REPORTS;
            listener.accept(Math.min(1, (double) spent / limit));
        }
    }

    public long left() {
        return Math.max(0, limit - spent);
    }

    public boolean isSpent() {
        return spent >= limit;
    }
}
