package energy.lookahead.internal.core.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RainflowTest {
    private final Map<Double, Double> counts = new TreeMap<>();
    private final Rainflow rainflow = new Rainflow((depth, count) -> counts.merge(depth, count, Double::sum));

    private Map<Double, Double> counted(double... levels) {
        Arrays.stream(levels).forEach(rainflow::add);
        rainflow.finish();
        return counts;
    }

    @Test
    void theStandardsExampleIsCountedAsPublished() {
        assertThat(counted(-2, 1, -3, 5, -1, 3, -4, 4, -2)).isEqualTo(Map.of(3., .5, 4., 1.5, 6., .5, 8., 1., 9., .5));
    }

    @Test
    void restsRoundingAndLevelsOnTheWayAreNoTurningPoints() {
        assertThat(counted(-2, 0, 1, 1, -3, 0, 0, -1e-12, 5, -1, 3, -1, -2, -4, 4, -2))
                .isEqualTo(Map.of(3., .5, 4., 1.5, 6., .5, 8., 1., 9., .5));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theCyclesAddUpToHalfOfAllTravel(long seed) {
        double[] levels = new SplittableRandom(seed).doubles(5_000).toArray();
        double travel = IntStream.range(1, levels.length)
                .mapToDouble(i -> Math.abs(levels[i] - levels[i - 1]))
                .sum();

        assertThat(counted(levels).entrySet().stream()
                        .mapToDouble(each -> each.getKey() * each.getValue())
                        .sum())
                .isCloseTo(travel / 2, within(1e-8));
    }

    @Test
    void swingsThatKeepShrinkingAreNotAllHeld() {
        IntStream.range(0, Rainflow.MOST_POINTS + 100).forEach(i -> rainflow.add((i % 2 == 0 ? 1 : -1) * (10_000 - i)));

        assertThat(counts).hasSize(100);
    }
}
