package energy.lookahead.internal.core.strategies;

import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How far a strategy's plans look ahead.
 *
 * @param longest the fixed horizon, or the longest that the controller may choose
 */
public record Horizon(Kind kind, Duration longest) {
    /** The default where a run has auctions, and what {@code auto} plans with at their gates. */
    public static final Duration USUAL_AT_GATES = Duration.ofHours(48);

    /** What {@code auto} chooses from. */
    private static final List<Duration> CANDIDATES =
            Stream.of(72, 36, 24, 18, 12, 8, 6, 4, 3).map(Duration::ofHours).toList();

    public static final Horizon AUTO = new Horizon(Kind.AUTO, CANDIDATES.get(0));

    public static final Horizon PREDICTED = new Horizon(Kind.PREDICTED, CANDIDATES.get(0));

    /** Errors of more than this many times the true moves in price were rare in the training of {@code predicted}. */
    public static final int MOST_TRAINED_ERROR = 50;

    /** Who chooses the horizon. In lower case, a constant other than {@code FIXED} is the word for it in a scenario. */
    public enum Kind {
        FIXED,
        AUTO,
        PREDICTED
    }

    /** A way in which a run can lie outside the range on which the model of {@code predicted} was trained. */
    public enum Untrained {
        /** The hours to fill or to empty. */
        BATTERY,
        /** The time between plans. */
        STRIDE,
        /** The size of the forecasts' errors. */
        FORECASTS
    }

    public Horizon {
        Require.positive("horizon", longest);
    }

    public static Horizon of(Duration fixed) {
        return new Horizon(Kind.FIXED, fixed);
    }

    public boolean isFixed() {
        return kind == Kind.FIXED;
    }

    /** The horizons that are planned with side by side, the longest first. */
    public List<Duration> candidates() {
        return kind == Kind.AUTO ? CANDIDATES : List.of(longest);
    }

    public boolean isPredicted() {
        return kind == Kind.PREDICTED;
    }

    /** As a scenario writes it. */
    @Override
    public String toString() {
        return isFixed() ? Durations.format(longest) : kind.name().toLowerCase(Locale.ROOT);
    }
}
