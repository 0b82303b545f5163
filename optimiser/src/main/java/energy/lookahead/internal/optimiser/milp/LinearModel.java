package energy.lookahead.internal.optimiser.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import java.util.ArrayList;
import java.util.List;

/**
 * An OR-Tools model that maximises a profit. Energy is counted in units of about one step at full power, so that the
 * solver's fixed tolerances mean the same for 1 kWh as for 1 GWh.
 */
final class LinearModel implements AutoCloseable {
    /** Amounts under this, in the model's units, are the solver's rounding. */
    static final double NOISE = 1e-9;

    /** A variable and its weight in a sum. */
    record Term(MPVariable variable, double weight) {}

    final MPSolver solver;
    final double unitMwh;
    private final MPObjective profit;
    private double fixedProfit;

    LinearModel(BatteryModel storage, MilpSolver.Backend backend) {
        double stepMwh = Math.min(storage.maxMwh(), Math.max(storage.riseMwh(), storage.fallMwh()));
        unitMwh = stepMwh > 0 ? stepMwh : storage.maxMwh();
        solver = Backends.create(backend);
        profit = solver.objective();
        profit.setMaximization();
    }

    MPVariable energy(double lowestMwh, double highestMwh) {
        return solver.makeNumVar(lowestMwh / unitMwh, highestMwh / unitMwh, "");
    }

    /** Sets what each unit of a variable earns; for a variable of energy, that is a price per MWh. */
    MPVariable earning(MPVariable variable, double price) {
        profit.setCoefficient(variable, price);
        return variable;
    }

    double priceOf(MPVariable variable) {
        return profit.getCoefficient(variable);
    }

    void addFixedProfit(double amount) {
        fixedProfit += amount;
    }

    /** Adds the constraint {@code sum(terms) <= limitMwh}, to which the caller may add terms. */
    MPConstraint atMost(double limitMwh, List<Term> terms, List<Term> moreTerms) {
        MPConstraint constraint = solver.makeConstraint(Double.NEGATIVE_INFINITY, limitMwh / unitMwh);
        terms.forEach(term -> constraint.setCoefficient(term.variable(), term.weight()));
        moreTerms.forEach(term -> constraint.setCoefficient(term.variable(), term.weight()));
        return constraint;
    }

    static List<Term> times(double weight, List<MPVariable> variables) {
        List<Term> terms = new ArrayList<>(variables.size());
        for (MPVariable variable : variables) {
            terms.add(new Term(variable, weight));
        }
        return terms;
    }

    double value() {
        return fixedProfit + profit.value() * unitMwh;
    }

    /** No solution earns more, as far as a search that was cut short has shown. */
    double bound() {
        return fixedProfit + profit.bestBound() * unitMwh;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
