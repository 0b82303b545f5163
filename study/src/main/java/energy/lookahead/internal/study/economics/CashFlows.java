package energy.lookahead.internal.study.economics;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One amount for each year. The first is paid at the start, and each other at its year's end. */
public record CashFlows(List<Double> amounts) {
    public static CashFlows of(double... amounts) {
        return new CashFlows(Arrays.stream(amounts).boxed().toList());
    }

    public CashFlows discounted(double rate) {
        return new CashFlows(IntStream.range(0, amounts.size())
                .mapToObj(year -> amounts.get(year) / StrictMath.pow(1 + rate, year))
                .toList());
    }

    public double presentValue(double rate) {
        return discounted(rate).amounts.stream().mapToDouble(amount -> amount).sum();
    }

    /** Every rate above -100% at which the present value is 0, ascending. There may be none, or several. */
    public List<Double> internalRates() {
        double[] forward = amounts.stream().mapToDouble(amount -> amount).toArray();
        double[] backward = IntStream.range(0, forward.length)
                .mapToDouble(year -> forward[forward.length - 1 - year])
                .toArray();
        // The present value is a polynomial in 1 / (1 + rate), and the final value one in 1 + rate. Neither overflows
        // up to 1.
        return Stream.concat(
                        PolynomialRoots.upToOne(backward).stream()
                                .filter(root -> root < 1)
                                .map(root -> root - 1),
                        PolynomialRoots.upToOne(forward).stream().map(root -> 1 / root - 1))
                .sorted()
                .toList();
    }

    /** The years until the running sum first turns positive, with a straight line within that year. It is empty if the sum never does. */
    public OptionalDouble paybackYears() {
        double sum = amounts.get(0);
        for (int year = 1; year < amounts.size() && sum <= 0; year++) {
            double amount = amounts.get(year);
            if (amount > 0 && sum + amount >= 0) {
                return OptionalDouble.of(year - 1 - sum / amount);
            }
            sum += amount;
        }
        return sum > 0 ? OptionalDouble.of(0) : OptionalDouble.empty();
    }

    /** These costs for each MWh, with both discounted. It is empty if there is no energy. */
    public OptionalDouble levelisedOver(CashFlows mwh, double rate) {
        double energy = mwh.presentValue(rate);
        return energy > 0 ? OptionalDouble.of(presentValue(rate) / energy) : OptionalDouble.empty();
    }
}
