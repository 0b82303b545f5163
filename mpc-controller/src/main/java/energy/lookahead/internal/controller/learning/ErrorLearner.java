package energy.lookahead.internal.controller.learning;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns, for each band of lead times, how past forecasts erred given what was known when they came, and corrects each
 * new one by that.
 */
public final class ErrorLearner {
    /** Where each band ends, in hours. Longer leads are corrected by the last band, and teach it nothing. */
    private static final int[] BAND_ENDS = {1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 27, 36, 48};

    private static final double NEIGHBOUR_SHARE = 0.2;
    private static final double KEPT_PER_DAY = 0.99;

    /** Its own accuracy is judged on leads under this, where most decisions are made. */
    private static final int JUDGED_HOURS = 27;

    /** The correction has proved itself when it leaves less than this share of the forecast's error. */
    private static final double PROOF = 0.8;

    /** A forecast price and its correction, which wait for the true price. */
    public record Lesson(int interval, int band, double forecast, double corrected, double[] features) {}

    /**
     * The stored form. {@code forecast} is the newest one, and {@code corrected} its correction, both from {@code start}.
     * The two errors are fading sums of each side's share of a lesson's two absolute errors.
     */
    public record State(
            List<Regression.State> bands,
            List<Lesson> lessons,
            int start,
            double[] forecast,
            double[] corrected,
            int nextLessons,
            double forecastError,
            double correctedError) {}

    private final Timeline timeline;
    private final int hourSteps;
    private final List<Regression> bands;
    private final Map<Integer, List<Lesson>> lessons = new TreeMap<>();
    private int start;
    private double[] forecast = new double[0];
    private double[] corrected = new double[0];
    private int nextLessons;
    private double forecastError;
    private double correctedError;

    public ErrorLearner(Timeline timeline, @Nullable State state) {
        this.timeline = timeline;
        hourSteps = timeline.steps(Duration.ofHours(1));
        if (state == null) {
            bands = Stream.generate(() -> new Regression(Features.COUNT))
                    .limit(BAND_ENDS.length)
                    .toList();
            return;
        }
        bands = state.bands().stream().map(Regression::new).toList();
        state.lessons().forEach(this::keep);
        start = state.start();
        forecast = state.forecast();
        corrected = state.corrected();
        nextLessons = state.nextLessons();
        forecastError = state.forecastError();
        correctedError = state.correctedError();
    }

    public State state() {
        return new State(
                bands.stream().map(Regression::state).toList(),
                lessons.values().stream().flatMap(List::stream).toList(),
                start,
                forecast,
                corrected,
                nextLessons,
                forecastError,
                correctedError);
    }

    private void keep(Lesson lesson) {
        lessons.computeIfAbsent(lesson.interval(), interval -> new ArrayList<>())
                .add(lesson);
    }

    public void observe(int interval, double price) {
        for (Lesson lesson : requireNonNullElse(lessons.remove(interval), List.<Lesson>of())) {
            double before = Math.abs(price - lesson.forecast());
            double after = Math.abs(price - lesson.corrected());
            // Each lesson is one vote, split by the two errors, so that a few false spikes cannot outvote all the rest.
            if (BAND_ENDS[lesson.band()] <= JUDGED_HOURS && before + after > 0) {
                forecastError += before / (before + after);
                correctedError += after / (before + after);
            }
            // Neighbouring bands behave much alike, and sharing gets each of them started sooner.
            for (int band = Math.max(0, lesson.band() - 1);
                    band <= Math.min(bands.size() - 1, lesson.band() + 1);
                    band++) {
                bands.get(band)
                        .add(lesson.features(), price - lesson.forecast(), band == lesson.band() ? 1 : NEIGHBOUR_SHARE);
            }
        }
        if (interval % (24 * hourSteps) == 0) {
            bands.forEach(band -> band.forget(KEPT_PER_DAY));
            forecastError *= KEPT_PER_DAY;
            correctedError *= KEPT_PER_DAY;
        }
    }

    /** Drops the lessons that still wait for the price of an interval before this one. */
    public void giveUpBefore(int interval) {
        lessons.keySet().removeIf(awaited -> awaited < interval);
    }

    /** Whether corrected prices, each made before the true one was known, have been far more accurate than the forecast. */
    public boolean hasProvedItself() {
        return correctedError < PROOF * forecastError;
    }

    /** Takes the forecast from {@code now} on, when it has changed. */
    public void receive(int now, double[] prices, RecentPrices recent, double lastError) {
        Features features =
                new Features(prices, from(forecast, now), from(corrected, now), recent, now, lastError, hourSteps);
        List<ToDoubleFunction<double[]>> fits =
                bands.stream().map(Regression::fit).toList();
        // Lessons come from at most one forecast an hour and one price an hour of it, which bounds the state.
        boolean teaches = now >= nextLessons;
        nextLessons = teaches ? now + hourSteps : nextLessons;
        double[] amended = new double[prices.length];
        int band = 0;
        for (int step = 0; step < prices.length; step++) {
            double leadHours = step * timeline.intervalHours();
            while (band < BAND_ENDS.length - 1 && leadHours >= BAND_ENDS[band]) {
                band++;
            }
            double[] known = features.at(step);
            amended[step] = prices[step] + fits.get(band).applyAsDouble(known);
            if (teaches && leadHours < BAND_ENDS[band] && (step + now / hourSteps) % hourSteps == 0) {
                keep(new Lesson(now + step, band, prices[step], amended[step], known));
            }
        }
        start = now;
        forecast = prices;
        corrected = amended;
    }

    private double[] from(double[] prices, int now) {
        return Arrays.copyOfRange(prices, Math.min(prices.length, now - start), prices.length);
    }

    /** A forecast from {@code now} on, corrected as far as the newest one reaches. */
    public double[] correct(int now, double[] prices) {
        double[] amended = prices.clone();
        int offset = now - start;
        if (offset < corrected.length) {
            System.arraycopy(corrected, offset, amended, 0, Math.min(amended.length, corrected.length - offset));
        }
        return amended;
    }
}
