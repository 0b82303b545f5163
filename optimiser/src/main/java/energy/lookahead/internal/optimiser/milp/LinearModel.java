package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.simplex.LinearProgram;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Constraint;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * A program in terms of energy and money. Energy is counted in units of about one step at full power, so that a
 * solver's fixed tolerances mean the same for 1 kWh as for 1 GWh.
 */
final class LinearModel {
    /** Amounts under this, in the model's units, are the solver's rounding. */
    static final double NOISE = 1e-9;

    /** A variable and its weight in a sum. */
    record Term(Variable variable, double weight) {}

    final LinearProgram program = new LinearProgram();
    final double unitMwh;
    private double fixedProfit;

    LinearModel(BatteryModel storage) {
        double stepMwh = Math.min(storage.maxMwh(), Math.max(storage.riseMwh(), storage.fallMwh()));
        unitMwh = stepMwh > 0 ? stepMwh : storage.maxMwh();
    }

    Variable energy(double lowestMwh, double highestMwh) {
        return program.continuous(lowestMwh / unitMwh, highestMwh / unitMwh);
    }

    /** Sets what each unit of a variable earns; for a variable of energy, that is a price per MWh. */
    Variable earning(Variable variable, double price) {
        variable.price = price;
        return variable;
    }

    void addFixedProfit(double amount) {
        fixedProfit += amount;
    }

    /** Adds the constraint {@code sum(terms) <= limitMwh}, to which the caller may add terms. */
    Constraint atMost(double limitMwh, List<Term> terms, List<Term> moreTerms) {
        return with(with(program.between(Double.NEGATIVE_INFINITY, limitMwh / unitMwh), terms), moreTerms);
    }

    /** Adds the constraint {@code sum(terms) = totalMwh}, to which the caller may add terms. */
    Constraint exactly(double totalMwh, List<Term> terms, List<Term> moreTerms) {
        return with(with(program.between(totalMwh / unitMwh, totalMwh / unitMwh), terms), moreTerms);
    }

    private static Constraint with(Constraint constraint, List<Term> terms) {
        for (int i = 0; i < terms.size(); i++) {
            constraint.plus(terms.get(i).weight(), terms.get(i).variable());
        }
        return constraint;
    }

    static List<Term> times(double weight, List<Variable> variables) {
        List<Term> terms = new ArrayList<>(variables.size());
        for (Variable variable : variables) {
            terms.add(new Term(variable, weight));
        }
        return terms;
    }

    /** Returns a profit of the program as money. */
    double money(double profit) {
        return fixedProfit + profit * unitMwh;
    }
}
