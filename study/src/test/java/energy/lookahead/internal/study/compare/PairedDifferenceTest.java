package energy.lookahead.internal.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.ledger.Money;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairedDifferenceTest {
    private static WeeklyProfit run(boolean real, double days, double... weeks) {
        return new WeeklyProfit(
                Instant.EPOCH,
                Instant.EPOCH.plusSeconds((long) (days * 86_400)),
                real,
                Arrays.stream(weeks).mapToLong(Money::micros).toArray());
    }

    private static List<WeeklyProfit> seeds(boolean real, double... profits) {
        return Arrays.stream(profits).mapToObj(profit -> run(real, 7, profit)).toList();
    }

    /** The differences 1, 2 and 3 have a standard error of 1 over the root of 3, and t is 4.302653 for two degrees of freedom. */
    @Test
    void pairingTakesOutWhatTheSeedsShare() {
        PairedDifference difference = PairedDifference.of(seeds(false, 101, 902, 503), seeds(false, 100, 900, 500));

        assertThat(difference.mean()).isEqualTo(2);
        assertThat(difference.high()).isCloseTo(2 + 4.302653 / Math.sqrt(3), within(1e-5));
        assertThat(difference.verdict()).isEqualTo(PairedDifference.Verdict.WITHIN_NOISE);
        assertThat(PairedDifference.of(seeds(false, 100, 900, 500), seeds(false, 111, 912, 513))
                        .verdict())
                .isEqualTo(PairedDifference.Verdict.LOWER);
    }

    @Test
    void tooLittleToGoOnIsNeverCalledClear() {
        assertThat(List.of(
                        PairedDifference.of(seeds(false, 5), seeds(false, 1)),
                        PairedDifference.of(seeds(true, 5, 5, 5), seeds(true, 1, 1, 1)),
                        PairedDifference.of(List.of(run(true, 21, 5, 5, 5)), List.of(run(true, 21, 1, 1, 1))),
                        PairedDifference.of(List.of(run(true, 28, 5, 5, 5, 5)), List.of(run(true, 29, 1, 1, 1, 1)))))
                .map(PairedDifference::verdict)
                .containsOnly(PairedDifference.Verdict.UNKNOWN);
    }

    @Test
    void aLongerLastWeekIsNoNoise() {
        PairedDifference difference =
                PairedDifference.of(List.of(run(true, 31.5, 10, 10, 10, 15)), List.of(run(true, 31.5, 0, 0, 0, 0)));

        assertThat(new double[] {difference.low(), difference.high()})
                .containsExactly(new double[] {45, 45}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "12, 1", "52, 1", "12, 4"})
    void theBootstrapCallsAboutOneChanceDifferenceInTwentyClear(int weeks, int seeds) {
        Random random = new Random(weeks);
        List<WeeklyProfit> nothing = Collections.nCopies(seeds, run(true, 7 * weeks, new double[weeks]));
        long clear = IntStream.range(0, 600)
                .filter(trial -> {
                    double[] luck = DoubleStream.generate(random::nextGaussian)
                            .limit(weeks)
                            .toArray();
                    List<WeeklyProfit> runs = Stream.generate(() -> run(
                                    true,
                                    7 * weeks,
                                    Arrays.stream(luck)
                                            .map(week -> week + 0.3 * random.nextGaussian())
                                            .toArray()))
                            .limit(seeds)
                            .toList();
                    return PairedDifference.of(runs, nothing).verdict() != PairedDifference.Verdict.WITHIN_NOISE;
                })
                .count();

        assertThat(clear).isBetween(15L, 45L);
    }
}
