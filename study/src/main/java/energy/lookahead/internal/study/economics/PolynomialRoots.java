package energy.lookahead.internal.study.economics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds every real root of a polynomial from 0 to 1. Between two roots of its derivative a polynomial is monotone, so each such stretch has at
 * most one root. Unlike a search in the complex plane, this always ends, and never takes a complex pair for a real root.
 */
final class PolynomialRoots {
    /** A value under this share of the sum of its terms is zero but for rounding. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_EVALUATIONS = 10_000;

    private PolynomialRoots() {}

    /** The roots above 0 and up to 1, ascending. The coefficients start with the constant. */
    static List<Double> upToOne(double[] coefficients) {
        PolynomialFunction polynomial = new PolynomialFunction(coefficients);
        if (polynomial.degree() == 0) {
            return List.of();
        }
        PolynomialFunction terms = new PolynomialFunction(
                Arrays.stream(coefficients).map(Math::abs).toArray());
        DoubleUnaryOperator sign =
                x -> Math.abs(polynomial.value(x)) <= ROUNDING * terms.value(x) ? 0 : Math.signum(polynomial.value(x));
        TreeSet<Double> ends =
                new TreeSet<>(upToOne(polynomial.polynomialDerivative().getCoefficients()));
        ends.add(1.0);
        List<Double> roots = new ArrayList<>();
        double from = 0;
        for (double to : ends) {
            if (sign.applyAsDouble(to) == 0) {
                roots.add(to);
            } else if (sign.applyAsDouble(from) == -sign.applyAsDouble(to)) {
                roots.add(new BrentSolver(1e-15, 1e-300, 0).solve(MOST_EVALUATIONS, polynomial, from, to));
            }
            from = to;
        }
        return roots;
    }
}
