package energy.lookahead.internal.publisher.prices;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.chance.EpisodeCalendar;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The true prices around the present, made on demand and forgotten when old, so that a run can be endless. */
public final class Truth {
    private final DoubleSupplier source;
    private final EpisodeCalendar shockEpisodes;
    private final List<EpisodeCalendar.Occurrence> shocks = new ArrayList<>();
    private final double[] past;
    private final int memory;
    private final long intervalSeconds;
    private double[] unshocked = new double[1024];
    private int first;
    private int count;

    public Truth(PriceSource prices, List<Episode> shocks, Timeline timeline, long seed) {
        source = prices.open(timeline, seed);
        past = prices.past();
        intervalSeconds = timeline.interval().toSeconds();
        shockEpisodes = new EpisodeCalendar(shocks, timeline, seed, "shock");
        // Persistence looks back a day, and further across a clock change.
        memory = timeline.steps(Duration.ofDays(3));
    }

    /** The first interval that may have a price; negative if some from before the run are known. */
    public int earliest() {
        return -past.length;
    }

    /** Before the run, it is NaN where there is none. */
    public double at(int interval) {
        return interval < 0 ? past[past.length + interval] : foreseen(interval, Integer.MAX_VALUE);
    }

    /** The price with only those shocks that started before interval {@code asOf}. */
    public double foreseen(int interval, int asOf) {
        while (first + count <= interval) {
            if (count == unshocked.length) {
                unshocked = Arrays.copyOf(unshocked, 2 * count);
            }
            shockEpisodes.startingIn(first + count, shocks::add);
            unshocked[count++] = source.getAsDouble();
        }
        double price = unshocked[interval - first];
        for (EpisodeCalendar.Occurrence shock : shocks) {
            if (shock.covers(interval) && shock.start() < asOf) {
                price += shock.signedSize() * shock.shareOf(interval, intervalSeconds);
            }
        }
        return price;
    }

    public void advanceTo(int now) {
        int stale = now - memory - first;
        if (stale >= memory) {
            System.arraycopy(unshocked, stale, unshocked, 0, count - stale);
            first += stale;
            count -= stale;
            shocks.removeIf(shock -> shock.end() <= first);
        }
    }
}
