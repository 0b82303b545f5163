package energy.lookahead.internal.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs a class of micro-benchmarks, whose cases differ in the parameter {@code route}. */
final class Jmh {
    private Jmh() {}

    /** Prints each time with its error, and returns them. */
    static Map<String, Double> microsByRoute(Class<?> benchmark) {
        Map<String, Double> micros = new LinkedHashMap<>();
        try {
            new Runner(new OptionsBuilder()
                            .include(benchmark.getName())
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .run()
                    .forEach(result -> {
                        String name = result.getParams().getParam("route");
                        micros.put(name, result.getPrimaryResult().getScore());
                        System.out.printf(
                                "%-24s %10.2f +- %.2f us%n",
                                name,
                                micros.get(name),
                                result.getPrimaryResult().getScoreError());
                    });
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
        return micros;
    }
}
