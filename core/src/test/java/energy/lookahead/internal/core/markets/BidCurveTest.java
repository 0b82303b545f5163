package energy.lookahead.internal.core.markets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BidCurveTest {
    private static final BidCurve CURVE = new BidCurve(new double[] {20, 50, 90}, new double[] {-2, 0, 1, 3});

    @ParameterizedTest
    @CsvSource({"-500, -2", "19.99, -2", "20, 0", "50, 1", "89, 1", "15000, 3"})
    void aStepHoldsFromItsPriceOn(double price, double netExportMwh) {
        assertThat(CURVE.clear(price)).isEqualTo(netExportMwh);
    }

    @Test
    void cutToARangeItsEndsHoldBeyondThat() {
        assertThat(CURVE.between(30, 60))
                .usingRecursiveComparison()
                .isEqualTo(new BidCurve(new double[] {50}, new double[] {0, 1}));
        assertThat(CURVE.between(95, 95).netExportMwh()).containsExactly(3);
    }

    @Test
    void itMustRise() {
        assertThatThrownBy(() -> new BidCurve(new double[] {1, 1}, new double[] {1, 2, 3}))
                .hasMessageContaining("must rise");
        assertThatThrownBy(() -> new BidCurve(new double[] {1}, new double[] {2, 1}))
                .hasMessageContaining("must rise");
        assertThatThrownBy(() -> new BidCurve(new double[] {1}, new double[] {2}))
                .hasMessageContaining("one more quantity");
    }

    private static BidCurve stairs(int lowest, int highest) {
        return new BidCurve(
                IntStream.range(lowest, highest).asDoubleStream().toArray(),
                IntStream.rangeClosed(lowest, highest).asDoubleStream().toArray());
    }

    @Test
    void itHasAtMostTenStepsEachWay() {
        assertThat(stairs(-10, 10).netExportMwh()).hasSize(BidCurve.MOST_QUANTITIES);
        assertThatThrownBy(() -> stairs(-11, 0)).hasMessageContaining("more than 10 steps");
        assertThatThrownBy(() -> stairs(1, 11)).hasMessageContaining("more than 10 steps");
    }
}
