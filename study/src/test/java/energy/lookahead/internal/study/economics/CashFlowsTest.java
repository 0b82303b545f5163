package energy.lookahead.internal.study.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were computed by numpy-financial and SAM. */
class CashFlowsTest {
    private static final CashFlows RISING = CashFlows.of(-15_000, 1_500, 2_500, 3_500, 4_500, 6_000);

    private static double[] numbers(String words) {
        return words.isEmpty()
                ? new double[0]
                : Stream.of(words.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    @Test
    void theFirstAmountIsNotDiscounted() {
        assertThat(RISING.presentValue(0.05)).isCloseTo(122.89485, within(6e-6));
    }

    @Test
    void paybackIsLinearWithinItsYear() {
        assertThat(RISING.paybackYears()).hasValue(4.5);
        assertThat(RISING.discounted(0.05).paybackYears()).hasValueCloseTo(4.97386, within(6e-6));
        assertThat(CashFlows.of(-100, 50, 50).paybackYears()).hasValue(2);
        assertThat(CashFlows.of(-100, 200, -500).paybackYears()).hasValue(0.5);
        assertThat(CashFlows.of(0, 10).paybackYears()).hasValue(0);
        assertThat(CashFlows.of(-100, 50, 49).paybackYears()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "-15000 1500 2500 3500 4500 6000, 5.24329",
        "-100 0 0 74, -9.54958",
        "-5 10.5 1 -8 1, -87.02012 8.85983 70.95595",
        "1 2 3, ''",
        "-100 150 -100, ''",
        "-1600 10000 -10000, 25 400",
        "-100 50 50, 0",
        "-100 220 -121, 10",
        "0 0 -100 110 0, 10",
        "0 0 0, ''",
        "-100, ''"
    })
    void everyInternalRateIsFound(String amounts, String percents) {
        assertThat(CashFlows.of(numbers(amounts)).internalRates().stream()
                        .mapToDouble(rate -> 100 * rate)
                        .toArray())
                .containsExactly(numbers(percents), within(6e-6));
    }

    @Test
    void onRandomFlowsTheRatesAreWhereThePresentValueChangesItsSign() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            CashFlows flows = CashFlows.of(
                    random.doubles(random.nextInt(2, 52), -1e7, 1e7).toArray());
            List<Double> rates = flows.internalRates();
            for (double rate = -0.9; rate < 3; rate += 0.013) {
                double from = rate;
                long within = rates.stream()
                        .filter(each -> each > from && each <= from + 0.013)
                        .count();
                assertThat(within % 2 == 1)
                        .as("seed %d at %s", seed, rate)
                        .isEqualTo(flows.presentValue(from) * flows.presentValue(from + 0.013) < 0);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 166.4777, 166.4777", "0.02, 164.4624, 181.2055"})
    void theLevelisedCostIsThatOfSam(double inflation, double real, double nominal) {
        CashFlows mwh = CashFlows.of(IntStream.rangeClosed(0, 10)
                .mapToDouble(year -> year == 0 ? 0 : 710 - 10 * year)
                .toArray());
        CashFlows costs = CashFlows.of(IntStream.rangeClosed(0, 10)
                .mapToDouble(year -> year == 0
                        ? 500_000
                        : (10_000 + 40 * mwh.amounts().get(year) / 0.875) * Math.pow(1 + inflation, year - 1)
                                + (year == 6 ? 50_000 : 0))
                .toArray());

        assertThat(costs.discounted(inflation).levelisedOver(mwh, 0.05)).hasValueCloseTo(real, within(6e-5));
        assertThat(costs.levelisedOver(mwh, 1.05 * (1 + inflation) - 1)).hasValueCloseTo(nominal, within(6e-5));
    }
}
