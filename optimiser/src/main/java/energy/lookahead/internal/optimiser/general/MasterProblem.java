package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Stages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The best weighted mean of some plans that keeps the budgets: the master problem of a Dantzig-Wolfe decomposition. It
 * is a simplex tableau of a row for each day and one for the weights, which takes a new plan without starting over.
 * Weights are those of all plans but the first, which is feasible and takes the rest.
 */
final class MasterProblem {
    private static final double SMALLEST_PIVOT = 1e-9;
    private static final int MOST_PIVOTS = 200;

    private final Stages stages;
    private final double tolerance;
    private final int rows;
    private final List<double[]> plans = new ArrayList<>();
    private final double firstValue;
    private final double[] firstDrawnMwh;

    /** The slacks, then the plans. The entry after the rows is what one unit of the column would lose. */
    private final List<double[]> columns = new ArrayList<>();

    private final double[] solution;
    private final int[] basis;

    MasterProblem(Stages stages, double[] feasible, double tolerance) {
        this.stages = stages;
        this.tolerance = tolerance;
        rows = stages.days() + 1;
        plans.add(feasible);
        firstValue = stages.value(feasible);
        firstDrawnMwh = stages.drawnMwh(feasible);
        solution = new double[rows + 1];
        basis = new int[rows];
        for (int row = 0; row < rows; row++) {
            double[] slack = new double[rows + 1];
            slack[row] = 1;
            columns.add(slack);
            basis[row] = row;
            solution[row] = row == rows - 1
                    ? 1
                    : Math.max(0, stages.budgetsMwh()[row] - firstDrawnMwh[row]) / stages.scaleMwh();
        }
    }

    /** Returns whether the plan changed anything. */
    boolean add(double[] plan, double value, double[] drawnMwh) {
        double[] column = new double[rows + 1];
        column[rows] = firstValue - value;
        for (int row = 0; row < rows; row++) {
            double use = row == rows - 1 ? 1 : (drawnMwh[row] - firstDrawnMwh[row]) / stages.scaleMwh();
            for (int i = 0; i <= rows; i++) {
                column[i] += use * columns.get(row)[i];
            }
        }
        plans.add(plan);
        columns.add(column);
        int pivots = 0;
        while (pivots < MOST_PIVOTS && improve()) {
            pivots++;
        }
        return pivots > 0;
    }

    private boolean improve() {
        int entering = 0;
        for (int i = 1; i < columns.size(); i++) {
            entering = columns.get(i)[rows] < columns.get(entering)[rows] ? i : entering;
        }
        double[] column = columns.get(entering).clone();
        int leaving = -1;
        for (int row = 0; row < rows; row++) {
            if (column[row] > SMALLEST_PIVOT && (leaving < 0 || leavesBefore(row, leaving, column))) {
                leaving = row;
            }
        }
        if (column[rows] >= -tolerance / 16 || leaving < 0) {
            return false;
        }
        for (double[] other : columns) {
            eliminate(other, column, leaving);
        }
        eliminate(solution, column, leaving);
        for (int row = 0; row < rows; row++) {
            solution[row] = Math.max(0, solution[row]);
        }
        basis[leaving] = entering;
        return true;
    }

    /** Of rows that tie, the larger pivot is the safer. */
    private boolean leavesBefore(int row, int other, double[] column) {
        double lead = solution[other] / column[other] - solution[row] / column[row];
        return lead > 0 || (lead == 0 && column[row] > column[other]);
    }

    private void eliminate(double[] target, double[] column, int pivot) {
        double factor = target[pivot] / column[pivot];
        for (int i = 0; i <= rows; i++) {
            target[i] -= factor * column[i];
        }
        target[pivot] = factor;
    }

    double value() {
        return firstValue + solution[rows];
    }

    /** What one more MWh of each day's budget would earn. */
    double[] dayPrices() {
        double[] prices = new double[rows - 1];
        Arrays.setAll(prices, day -> Math.max(0, columns.get(day)[rows]) / stages.scaleMwh());
        return prices;
    }

    /** A plan that has a part in the mean. */
    record Share(double[] plan, double weight) {}

    List<Share> shares() {
        List<Share> shares = new ArrayList<>();
        double total = 0;
        for (int row = 0; row < rows; row++) {
            total += basis[row] >= rows - 1 ? solution[row] : 0;
        }
        for (int row = 0; row < rows; row++) {
            if (basis[row] >= rows - 1 && solution[row] > 0) {
                shares.add(new Share(plans.get(basis[row] - rows + 1), solution[row] / total));
            }
        }
        return shares;
    }
}
