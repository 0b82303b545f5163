package energy.lookahead.internal.study.compare;

import energy.lookahead.internal.core.ledger.Money;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * By how much one choice earns more than another on the same seeds and weeks.
 *
 * @param low and {@code high} bound a 95% confidence interval; NaN if the method is {@link Method#NONE}
 */
public record PairedDifference(double mean, double low, double high, Method method) {
    /** With fewer, resampling says little. */
    public static final int LEAST_WEEKS = 4;

    private static final int RESAMPLES = 2_000;

    /** What chance is measured by. */
    public enum Method {
        /** Student's t over the seeds' differences. */
        SEEDS,
        /** A bootstrap over whole weeks, and over the seeds too if there are several. */
        WEEKS,
        NONE
    }

    /** What can be said of it. */
    public enum Verdict {
        HIGHER,
        LOWER,
        WITHIN_NOISE,
        UNKNOWN
    }

    /** Both lists have a run for each seed. */
    public static PairedDifference of(List<WeeklyProfit> runs, List<WeeklyProfit> baseline) {
        double[] bySeed = IntStream.range(0, runs.size())
                .mapToDouble(seed -> Money.amount(
                        runs.get(seed).totalMicros() - baseline.get(seed).totalMicros()))
                .toArray();
        double mean = StatUtils.mean(bySeed);
        WeeklyProfit first = runs.get(0);
        boolean real = first.real() || baseline.get(0).real();
        if (real && first.hasTheWeeksOf(baseline.get(0)) && first.micros().length >= LEAST_WEEKS) {
            return overWeeks(mean, runs, baseline);
        }
        // Seeds that change nothing on history show no noise, but do not show that there is none.
        if (bySeed.length < 2 || (real && StatUtils.min(bySeed) == StatUtils.max(bySeed))) {
            return new PairedDifference(mean, Double.NaN, Double.NaN, Method.NONE);
        }
        double reach = student(bySeed.length) * Math.sqrt(StatUtils.variance(bySeed) / bySeed.length);
        return new PairedDifference(mean, mean - reach, mean + reach, Method.SEEDS);
    }

    private static double student(int samples) {
        return new TDistribution(null, samples - 1).inverseCumulativeProbability(0.975);
    }

    /** Percentiles follow a skew, but are too narrow on few weeks. So each end is the further of that and Student's. */
    private static PairedDifference overWeeks(double mean, List<WeeklyProfit> runs, List<WeeklyProfit> baseline) {
        WeeklyProfit first = runs.get(0);
        int weeks = first.micros().length;
        double[] lengths = IntStream.range(0, weeks).mapToDouble(first::length).toArray();
        double wholeLength = StatUtils.sum(lengths);
        RandomGenerator random = new MersenneTwister(1);
        double[] totals = new double[RESAMPLES];
        int[] drawn = new int[weeks];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double length = 0;
            for (int i = 0; i < weeks; i++) {
                drawn[i] = random.nextInt(weeks);
                length += lengths[drawn[i]];
            }
            for (int i = 0; i < runs.size(); i++) {
                int seed = random.nextInt(runs.size());
                long[] own = runs.get(seed).micros();
                long[] other = baseline.get(seed).micros();
                long micros = 0;
                for (int week : drawn) {
                    micros += own[week] - other[week];
                }
                totals[resample] += Money.amount(micros) * wholeLength / length / runs.size();
            }
        }
        double reach = student(weeks) * Math.sqrt(StatUtils.variance(totals) * weeks / (weeks - 1));
        return new PairedDifference(
                mean,
                Math.min(mean - reach, StatUtils.percentile(totals, 2.5)),
                Math.max(mean + reach, StatUtils.percentile(totals, 97.5)),
                Method.WEEKS);
    }

    public Verdict verdict() {
        return method == Method.NONE
                ? Verdict.UNKNOWN
                : low > 0 ? Verdict.HIGHER : high < 0 ? Verdict.LOWER : Verdict.WITHIN_NOISE;
    }
}
