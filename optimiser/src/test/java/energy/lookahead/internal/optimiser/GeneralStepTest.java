package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import energy.lookahead.internal.optimiser.general.StageSolver;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Outcome;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Steps with any piecewise-linear cost, range and bounds, against a MILP with a binary for every segment. */
class GeneralStepTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** {@code costs} lie between the {@code moves}. */
    private record Step(double[] moves, double[] costs, double floor, double ceiling) {
        double cost(double move) {
            return IntStream.range(0, costs.length)
                    .mapToDouble(i -> costs[i] * Math.max(0, Math.min(move, moves[i + 1]) - moves[i]))
                    .sum();
        }
    }

    private record Problem(double initial, List<Step> steps, int[] dayEnds, double[] budgets) {
        Stages stages() {
            StagesBuilder builder = new StagesBuilder(initial, steps.size() + 1);
            for (Step step : steps) {
                builder.step(step.moves[0], step.floor, step.ceiling);
                for (int i = 0; i < step.costs.length; i++) {
                    builder.upTo(step.moves[i + 1], step.costs[i]);
                }
            }
            return builder.end(WindowEnd.within(0, 8), INFINITY).build(dayEnds, budgets);
        }
    }

    @Test
    void reachesTheOptimumOrFindsThatThereIsNone() {
        StageSolver solver = new StageSolver(1 << 20);
        int solved = 0;
        int infeasible = 0;
        for (long seed = 0; seed < 2_500; seed++) {
            Problem problem = problem(new SplittableRandom(seed));
            double least = leastCost(problem);
            Outcome outcome = solver.solve(problem.stages(), null, new Effort(Long.MAX_VALUE));
            if (Double.isNaN(least)) {
                assertThat(outcome).as("seed %d", seed).isNull();
                infeasible++;
            } else {
                assertThat(outcome).as("seed %d", seed).isNotNull();
                assertThat(outcome.gap()).as("seed %d", seed).isZero();
                assertThat(costIfFeasible(problem, outcome.plan(), seed))
                        .as("seed %d", seed)
                        .isCloseTo(least, within(1e-7 * Math.max(10, Math.abs(least))));
                solved++;
            }
        }
        assertThat(solved).isGreaterThan(1_500);
        assertThat(infeasible).isGreaterThan(50);
    }

    private static Problem problem(SplittableRandom random) {
        boolean ties = random.nextBoolean();
        boolean kinks = random.nextInt(4) > 0;
        DoubleUnaryOperator round = value -> ties ? Math.rint(value) : value;
        List<Step> steps = new ArrayList<>();
        for (int count = 1 + random.nextInt(12); steps.size() < count; ) {
            DoubleStream ends = random.nextInt(6) == 0
                    ? DoubleStream.of(random.nextDouble(-3, 3))
                    : DoubleStream.of(random.nextDouble(-4, 0), random.nextDouble(0, 4));
            double[] moves = DoubleStream.concat(ends, random.doubles(random.nextInt(4), -3, 3))
                    .map(move -> round.applyAsDouble(move) + 0.0)
                    .sorted()
                    .distinct()
                    .toArray();
            double price = random.nextDouble(-3, 8);
            DoubleStream costs =
                    random.doubles(moves.length - 1, price - 2, price + 2).map(cost -> 10 * round.applyAsDouble(cost));
            boolean narrow = random.nextInt(4) == 0;
            steps.add(new Step(
                    moves,
                    (kinks ? costs : costs.sorted()).toArray(),
                    narrow ? round.applyAsDouble(random.nextDouble(0, 4)) : 0,
                    narrow ? round.applyAsDouble(random.nextDouble(4, 8)) : 8));
        }
        int day = 1 + random.nextInt(6);
        int[] dayEnds = IntStream.rangeClosed(1, steps.size())
                .filter(end -> end % day == 0 || end == steps.size())
                .toArray();
        boolean limited = random.nextBoolean();
        double[] budgets = random.doubles(dayEnds.length, 0.5, 6)
                .map(budget -> limited ? round.applyAsDouble(budget) : INFINITY)
                .toArray();
        return new Problem(round.applyAsDouble(random.nextDouble(0, 8)), steps, dayEnds, budgets);
    }

    private static double costIfFeasible(Problem problem, double[] plan, long seed) {
        double cost = 0;
        double level = problem.initial;
        int i = 0;
        for (int day = 0; day < problem.dayEnds.length; day++) {
            double drawn = 0;
            for (; i < problem.dayEnds[day]; i++) {
                Step step = problem.steps.get(i);
                level += plan[i];
                drawn += Math.max(0, -plan[i]);
                cost += step.cost(plan[i]);
                assertThat(plan[i])
                        .as("seed %d", seed)
                        .isBetween(step.moves[0] - 1e-9, step.moves[step.costs.length] + 1e-9);
                assertThat(level).as("seed %d", seed).isBetween(step.floor - 1e-9, step.ceiling + 1e-9);
            }
            assertThat(drawn).as("seed %d", seed).isLessThanOrEqualTo(problem.budgets[day] + 1e-9);
        }
        return cost;
    }

    /** NaN if no plan is feasible. */
    private static double leastCost(Problem problem) {
        Loader.loadNativeLibraries();
        MPSolver milp = MPSolver.createSolver("SCIP");
        try {
            milp.setSolverSpecificParametersAsString("numerics/feastol = 1e-9");
            MPVariable level = milp.makeNumVar(problem.initial, problem.initial, "");
            int i = 0;
            for (int day = 0; day < problem.dayEnds.length; day++) {
                MPConstraint budget = milp.makeConstraint(0, problem.budgets[day]);
                for (; i < problem.dayEnds[day]; i++) {
                    level = add(milp, problem.steps.get(i), level, budget);
                }
            }
            MPSolverParameters parameters = new MPSolverParameters();
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            MPSolver.ResultStatus status = milp.solve(parameters);
            assertThat(status).isIn(MPSolver.ResultStatus.OPTIMAL, MPSolver.ResultStatus.INFEASIBLE);
            return status == MPSolver.ResultStatus.OPTIMAL ? milp.objective().value() : Double.NaN;
        } finally {
            milp.delete();
        }
    }

    /** A segment may be used only when the one before is full. Returns the level after the step. */
    private static MPVariable add(MPSolver milp, Step step, MPVariable before, MPConstraint budget) {
        MPVariable after = milp.makeNumVar(step.floor, step.ceiling, "");
        MPConstraint balance = row(milp, step.moves[0], step.moves[0], after, before, -1);
        MPVariable drawn = milp.makeNumVar(0, INFINITY, "");
        row(milp, 0, INFINITY, drawn, after, 1).setCoefficient(before, -1);
        budget.setCoefficient(drawn, 1);
        MPVariable open = milp.makeNumVar(1, 1, "");
        for (int i = 0; i < step.costs.length; i++) {
            double length = step.moves[i + 1] - step.moves[i];
            MPVariable used = milp.makeNumVar(0, length, "");
            balance.setCoefficient(used, -1);
            milp.objective().setCoefficient(used, step.costs[i]);
            row(milp, -INFINITY, 0, used, open, -length);
            open = milp.makeBoolVar("");
            row(milp, 0, INFINITY, used, open, -length);
        }
        return after;
    }

    private static MPConstraint row(
            MPSolver milp, double lowest, double highest, MPVariable first, MPVariable second, double weight) {
        MPConstraint row = milp.makeConstraint(lowest, highest);
        row.setCoefficient(first, 1);
        row.setCoefficient(second, weight);
        return row;
    }
}
