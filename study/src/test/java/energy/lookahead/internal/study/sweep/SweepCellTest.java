package energy.lookahead.internal.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.study.Runs;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SweepCellTest {
    private static final List<Duration> HORIZONS =
            List.of(Duration.ofHours(2), Duration.ofHours(4), Duration.ofHours(8));

    /** Two seeds do best at 2 hours, but the third gains so much later that the means are 90, 100 and 100.5. */
    private static final SweepCell CELL =
            cell(trial(true, 100, 90, 90), trial(true, 100, 90, 90), trial(false, 70, 120, 121.5));

    private static SweepCell cell(Trial... trials) {
        return new SweepCell("data", "unit", 1, List.of(trials), 0.001);
    }

    private static ProfitCurve curve(double... profits) {
        return new ProfitCurve(
                HORIZONS, Arrays.stream(profits).mapToLong(Money::micros).toArray());
    }

    /** On true prices a seed earns 110, 140 and 140, and perfect foresight earns 150. */
    private static Trial trial(boolean proven, double... profits) {
        return new Trial(
                0,
                curve(profits),
                curve(110, 140, 140),
                Runs.perfectForesight(150, proven),
                quality(1, 0, 1, 1),
                new ProvenHorizons(new TreeMap<>(), new TreeMap<>(), 1),
                new Prediction(0, List.of(), List.of()));
    }

    private static ForecastQuality quality(long prices, double error, long calls, long rightCalls) {
        return new ForecastQuality(
                new long[] {prices}, new double[] {error}, new long[] {calls}, new long[] {rightCalls});
    }

    @Test
    void theAdvisedHorizonHasTheBestMeanThoughMostSeedsDoBestAtAnother() {
        assertThat(CELL.advisedHours()).isEqualTo(8);
        assertThat(CELL.optimalHours().median()).isEqualTo(2);
    }

    @Test
    void theBusinessHorizonIsTheShortestWithinOnePercentOfTheBestMean() {
        assertThat(CELL.advisedBusinessHours()).isEqualTo(4);
    }

    @Test
    void theUncertaintyGapIsTheEffectiveHorizonLessTheOptimalOne() {
        assertThat(CELL.effectiveHours().median()).isEqualTo(4);
        assertThat(CELL.uncertaintyGapHours()).isEqualTo(2);
    }

    @Test
    void theProfitAndTheTwoCostsAddUpToPerfectForesightWhichIsProvenOnlyIfEverySeedsIs() {
        assertThat(CELL.advisedShortfall()).isEqualTo(new SweepCell.Shortfall(100.5, 39.5, 10, 150, false));
    }

    @Test
    void inHindsightEachSeedIsTakenAtItsOwnBestHorizon() {
        SweepCell cell = cell(trial(true, 100, 90, 90), trial(true, 70, 120, 110));

        assertThat(cell.shortfall()).isEqualTo(new SweepCell.Shortfall(110, 15, 25, 150, true));
    }

    @Test
    void theBandRunsFromTheTenthToTheNinetiethPercentileOfTheSeedsThatHaveAValue() {
        Spread spread = Spread.of(DoubleStream.of(100, Double.NaN, 0));

        assertThat(new double[] {spread.low(), spread.median(), spread.high()})
                .containsExactly(new double[] {10, 50, 90}, within(1e-9));
    }

    @Test
    void aSeedWithNoProfitHasNoSayInTheLossPastTheOptimum() {
        Trial idle = trial(true, 0, 0, 0);

        assertThat(cell(trial(true, 100, 75, 75), idle, trial(true, 100, 50, 25))
                        .lossPastOptimum()
                        .median())
                .isEqualTo(0.5);
        assertThat(cell(idle, idle).lossPastOptimum().median()).isNaN();
    }

    @Test
    void aPlanThatIsNotProvenCountsAsNeedingMoreThanItsWindow() {
        SortedMap<Integer, Integer> proven = new TreeMap<>(Map.of(8, 5, 20, 1));
        ProvenHorizons shortForecasts = new ProvenHorizons(proven, new TreeMap<>(Map.of(24, 4)), 0.5);
        assertThat(shortForecasts.share()).isEqualTo(0.6);
        assertThat(shortForecasts.hoursWithin(0.5)).isEqualTo(4);
        assertThat(shortForecasts.hoursWithin(0.9)).isNaN();
        ProvenHorizons cutByTheRunsEnd = new ProvenHorizons(proven, new TreeMap<>(Map.of(3, 4)), 0.5);
        assertThat(cutByTheRunsEnd.hoursWithin(0.9)).isEqualTo(10);
    }

    @Test
    void theQualityOfSeveralSeedsWeighsEachForecastPriceAlike() {
        ForecastQuality both = quality(1, 10, 1, 1).plus(quality(3, 2, 3, 0));

        assertThat(both.meanAbsoluteError(0)).isEqualTo(3);
        assertThat(both.rightCallShare(0)).isEqualTo(0.25);
    }
}
