package energy.lookahead.internal.publisher.prices;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.chance.EpisodeCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The true values of one series around the present, with any shocks. In a live run, a value that has not come is NaN. */
public final class Truth {
    private final SeriesValues values;
    private final EpisodeCalendar shockEpisodes;
    private final List<EpisodeCalendar.Occurrence> shocks = new ArrayList<>();
    private final long intervalSeconds;
    private int shocksDrawn;

    public Truth(SeriesValues values, List<Episode> shocks, Timeline timeline, long seed) {
        this.values = values;
        intervalSeconds = timeline.interval().toSeconds();
        shockEpisodes = new EpisodeCalendar(shocks, timeline, seed, "shock");
    }

    /** The first interval that may have a price; negative if some from before the run are known. */
    public int earliest() {
        return values.earliest();
    }

    /** The interval after the last one before {@code limit} whose value has come. On a finished history, that is {@code limit}. */
    public int knownUntil(int limit) {
        return values.knownUntil(limit);
    }

    /** Takes the values of a series in order of time. */
    public interface Learner {
        void learn(int interval, double value);
    }

    /** Gives a learner the values from interval {@code from} up to {@code until}, and returns the first interval that the learner still lacks. */
    public int teach(Learner learner, int from, int until) {
        if (until <= from) {
            return from;
        }
        int next = Math.max(from, earliest());
        for (; next < until; next++) {
            learner.learn(next, at(next));
        }
        return next;
    }

    /** NaN where there is none, before the run or in a live one. */
    public double at(int interval) {
        return interval < 0 ? values.at(interval) : foreseen(interval, Integer.MAX_VALUE);
    }

    /** The value, or where that is missing the newest one before it, or else 0. */
    public double orStandIn(int interval) {
        double value = at(interval);
        if (!Double.isNaN(value)) {
            return value;
        }
        int until = knownUntil(interval);
        return until == Integer.MIN_VALUE ? 0 : at(until - 1);
    }

    /** The price with only those shocks that started before interval {@code asOf}. */
    public double foreseen(int interval, int asOf) {
        for (; shocksDrawn <= interval; shocksDrawn++) {
            shockEpisodes.startingIn(shocksDrawn, shocks::add);
        }
        double price = values.at(interval);
        for (EpisodeCalendar.Occurrence shock : shocks) {
            if (shock.covers(interval) && shock.start() < asOf) {
                price += shock.signedSize() * shock.shareOf(interval, intervalSeconds);
            }
        }
        return price;
    }

    /** At most so many values from {@code from} on, as {@link #foreseen} gives them. They stop before the first that is missing. */
    public double[] ahead(int from, int steps, int asOf) {
        double[] ahead = new double[steps];
        for (int step = 0; step < steps; step++) {
            ahead[step] = foreseen(from + step, asOf);
            if (Double.isNaN(ahead[step])) {
                return Arrays.copyOf(ahead, step);
            }
        }
        return ahead;
    }

    public void forgetBefore(int interval) {
        values.forgetBefore(interval);
        shocks.removeIf(shock -> shock.end() <= interval);
    }
}
