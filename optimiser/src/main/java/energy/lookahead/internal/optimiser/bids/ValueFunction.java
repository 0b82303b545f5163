package energy.lookahead.internal.optimiser.bids;

import java.util.function.DoubleUnaryOperator;

/**
 * The expected profit still to come, up to a constant: by class of error, by level, and under a cycle limit by what the day may
 * still draw. Levels and budgets share one grid, so that a discharge moves along a diagonal. Between its nodes it is linear.
 */
final class ValueFunction {
    private static final int CLASSES = Uncertainty.CLASSES;

    final double lowestMwh;
    final double cellMwh;
    final int cells;

    /** Of budget; with no cycle limit there is one, and it is never drawn from. */
    private final int rows;

    private final int rowLength;
    private final double cellsAMwh;
    private double[] values;
    private double[] spare;

    /** {@code budgetMwh} is the most that any day may draw; 0 stands for no limit. */
    ValueFunction(double lowestMwh, double highestMwh, int cells, double budgetMwh) {
        this.lowestMwh = lowestMwh;
        this.cells = cells;
        cellMwh = (highestMwh - lowestMwh) / cells;
        cellsAMwh = 1 / cellMwh;
        rows = 1 + (int) Math.ceil(budgetMwh / cellMwh);
        rowLength = (cells + 1) * CLASSES;
        values = new double[rows * rowLength];
        spare = new double[values.length];
    }

    /** Off the grid, it is that of the nearest edge. */
    double at(int errorClass, double levelMwh, double budgetMwh) {
        double cell = Math.max(0, Math.min(cells, (levelMwh - lowestMwh) * cellsAMwh));
        int below = Math.min(cells - 1, (int) cell);
        double low = withBudget(below * CLASSES + errorClass, budgetMwh);
        return low + (cell - below) * (withBudget((below + 1) * CLASSES + errorClass, budgetMwh) - low);
    }

    private double withBudget(int place, double budgetMwh) {
        if (rows == 1) {
            return values[place];
        }
        double row = Math.max(0, Math.min(rows - 1, budgetMwh / cellMwh));
        int below = Math.min(rows - 2, (int) row);
        double low = values[below * rowLength + place];
        return low + (row - below) * (values[(below + 1) * rowLength + place] - low);
    }

    void add(DoubleUnaryOperator byLevel) {
        for (int cell = 0; cell <= cells; cell++) {
            double value = byLevel.applyAsDouble(lowestMwh + cell * cellMwh);
            for (int first = cell * CLASSES; first < values.length; first += rowLength) {
                for (int each = 0; each < CLASSES; each++) {
                    values[first + each] += value;
                }
            }
        }
    }

    /** Steps back over the midnight before a day with this budget. What the day before leaves of its own is lost. */
    void beforeDay(double budgetMwh) {
        for (int place = 0; place < rowLength; place++) {
            double value = withBudget(place, budgetMwh);
            for (int row = 0; row < rows; row++) {
                values[row * rowLength + place] = value;
            }
        }
    }

    /** Steps back over a chance to raise the level by up to so much, at this cost for each MWh. */
    void beforeRise(int errorClass, double mostMwh, double cost) {
        for (int row = 0; row < rows; row++) {
            improve(row * rowLength + errorClass, CLASSES, cells, mostMwh * cellsAMwh, cost * cellMwh);
        }
    }

    /** Likewise over a chance to lower it. */
    void beforeFall(int errorClass, double mostMwh, double gain) {
        double reach = mostMwh * cellsAMwh;
        double cost = -gain * cellMwh;
        if (rows == 1) {
            improve(cells * CLASSES + errorClass, -CLASSES, cells, reach, cost);
            return;
        }
        for (int diagonal = 2 - rows; diagonal < cells; diagonal++) {
            int length = Math.min(cells, rows - 1 + diagonal) - Math.max(0, diagonal);
            int cell = Math.max(0, diagonal) + length;
            improve(
                    (cell - diagonal) * rowLength + cell * CLASSES + errorClass,
                    -rowLength - CLASSES,
                    length,
                    reach,
                    cost);
        }
    }

    /** Along a line of cells the worth is concave. So each node heads for its peak against the cost, as far as it can reach. */
    private void improve(int first, int stride, int length, double reach, double cost) {
        double[] line = values;
        int peak = 0;
        int top = first;
        double best = line[first];
        for (; peak < length && line[top + stride] - best > cost; peak++) {
            top += stride;
            best = line[top];
        }
        if (peak == 0) {
            return;
        }
        int whole = reach < peak ? (int) reach : peak;
        double part = reach - whole;
        double paid = reach * cost;
        int at = first;
        int ahead = first + whole * stride;
        for (double near = line[ahead]; ahead != top; at += stride) {
            ahead += stride;
            double far = line[ahead];
            line[at] = near + part * (far - near) - paid;
            near = far;
        }
        for (int back = top; back != at; ) {
            back -= stride;
            best -= cost;
            line[back] = best;
        }
    }

    /** Steps back to before the class is known, when only an earlier one is. The sum is written out, which halves its time. */
    void beforeTransition(double[] transitions) {
        double[] later = values;
        double[] earlier = spare;
        for (int from = 0; from < CLASSES; from++) {
            int row = from * CLASSES;
            double to0 = transitions[row];
            double to1 = transitions[row + 1];
            double to2 = transitions[row + 2];
            double to3 = transitions[row + 3];
            double to4 = transitions[row + 4];
            double to5 = transitions[row + 5];
            double to6 = transitions[row + 6];
            double to7 = transitions[row + 7];
            for (int node = 0; node < later.length; node += CLASSES) {
                earlier[node + from] = (to0 * later[node] + to1 * later[node + 1])
                        + (to2 * later[node + 2] + to3 * later[node + 3])
                        + (to4 * later[node + 4]
                                + to5 * later[node + 5]
                                + (to6 * later[node + 6] + to7 * later[node + 7]));
            }
        }
        values = earlier;
        spare = later;
    }
}
