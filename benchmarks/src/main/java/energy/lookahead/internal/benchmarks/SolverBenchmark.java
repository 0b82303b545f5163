package energy.lookahead.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.BatteryPresets;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.milp.MilpSolver;
import energy.lookahead.internal.optimiser.window.Window;
import energy.lookahead.internal.optimiser.window.WindowFactory;
import energy.lookahead.internal.publisher.synthetic.DataSets;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Every correct route on the same windows of 72 hours, of {@code da-1} prices under the paper's tariff. There are too many
 * of them for the processor to learn their branches.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 20, time = 1)
public class SolverBenchmark {
    private static final int WINDOWS = 2_048;

    /** The case, and the route. GLOP is not correct where prices are negative. */
    @Param({
        "positive dp",
        "positive GLOP",
        "positive CBC",
        "positive SCIP",
        "negative dp",
        "negative CBC",
        "negative SCIP",
        "limit,positive dp",
        "limit,positive GLOP",
        "limit,positive,15m dp",
        "limit,positive,15m GLOP",
        "limit,negative dp",
        "limit,negative CBC",
        "limit,negative SCIP"
    })
    public String route = "";

    private final Solvers solvers = new Solvers();
    private Window[] windows = {};
    private double[] optima = {};
    private MilpSolver.@Nullable Backend backend;
    private int next;

    @Setup
    public void prepare() {
        int stepsAnHour = route.contains("15m") ? 4 : 1;
        Timeline timeline =
                new Timeline(DataSets.START, null, Duration.ofHours(1).dividedBy(stepsAnHour), ZoneOffset.UTC);
        DoubleSupplier source = requireNonNull(DataSets.all().get("da-1")).open(timeline, 1);
        Battery twoHours = BatteryPresets.ALL.get(1);
        Battery battery = route.startsWith("limit")
                ? Battery.ideal("limited", twoHours.storage(), twoHours.power(), new Usage(0, 1.0, null))
                : BatteryPresets.ALL.get(2);
        WindowFactory factory = new WindowFactory(battery, Tariff.PAPER, timeline);
        windows = new Window[WINDOWS];
        Arrays.setAll(
                windows,
                i -> factory.at(
                        i,
                        shifted(DoubleStream.generate(source)
                                .limit(72L * stepsAnHour)
                                .toArray()),
                        energy.lookahead.internal.optimiser.model.Measurement.initial(battery)));
        optima = Arrays.stream(windows)
                .mapToDouble(window -> window.objective(byDp(window)))
                .toArray();
        backend = route.endsWith(" dp") ? null : MilpSolver.Backend.valueOf(route.substring(route.indexOf(' ') + 1));
    }

    /** OR-Tools' objects have finalizers, and collecting them stalls a few iterations badly. That cost is left out, in its favour. */
    @Setup(Level.Iteration)
    public void collect() {
        System.gc();
    }

    /** To be all positive, or one quarter negative. */
    private double[] shifted(double[] prices) {
        double[] sorted = Arrays.stream(prices).sorted().toArray();
        double shift = route.contains("positive")
                ? Math.max(0, 1 - sorted[0])
                : -(sorted[prices.length / 4 - 1] + sorted[prices.length / 4]) / 2;
        return Arrays.stream(prices).map(price -> price + shift).toArray();
    }

    /** As a run solves it, with any fallback to the MILP. */
    private double[] byDp(Window window) {
        return solvers.solve(window, Strategy.SolverChoice.AUTO).netExportMwh();
    }

    @Benchmark
    public double[] solve() {
        next = (next + 1) % WINDOWS;
        Window window = windows[next];
        if (backend == null) {
            return byDp(window);
        }
        double[] plan = MilpSolver.solve(window, backend).netExportMwh();
        if (Math.abs(window.objective(plan) - optima[next]) > 1e-7 * optima[next]) {
            throw new IllegalStateException(route + " and dp disagree on window " + next);
        }
        return plan;
    }

    static void run() {
        Map<String, Double> micros = Jmh.microsByRoute(SolverBenchmark.class);
        micros.forEach((route, dp) -> {
            if (route.endsWith(" dp")) {
                String prices = route.substring(0, route.indexOf(' '));
                double fastest = micros.entrySet().stream()
                        .filter(other -> other.getKey().startsWith(prices + " ")
                                && !other.getKey().equals(route))
                        .mapToDouble(Map.Entry::getValue)
                        .min()
                        .orElseThrow();
                System.out.printf("%s: dp is %.0f times as fast as the fastest OR-Tools route%n", prices, fastest / dp);
            }
        });
    }
}
