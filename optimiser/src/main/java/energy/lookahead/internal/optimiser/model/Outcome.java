package energy.lookahead.internal.optimiser.model;

/**
 * A feasible plan.
 *
 * @param gap the most that any other plan could earn beyond it; 0 if it is proven the best
 */
public record Outcome(double[] plan, double gap) {
    /** A gap within the tolerance is none. */
    public static Outcome of(double[] plan, double gap, double tolerance) {
        return new Outcome(plan, gap > tolerance ? gap : 0);
    }

    public boolean proven() {
        return gap == 0;
    }
}
