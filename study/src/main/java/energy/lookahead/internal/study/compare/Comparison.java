package energy.lookahead.internal.study.compare;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.life.Appraiser;
import energy.lookahead.internal.study.result.ResultCollector;
import energy.lookahead.internal.study.result.RunResult;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every combination of some keys' values, each on the same consecutive seeds. */
public final class Comparison {
    private static final int MOST_RUNS = 10_000;

    /** All are held until the end, at about 3 kB each. */
    private static final int MOST_ROWS = 50_000;

    private final List<Axis> axes;
    private final int seeds;
    private final Function<List<String>, Scenario> scenarios;
    private final List<List<String>> combinations;
    private final Set<Path> inputs = new LinkedHashSet<>();
    private final SharedForesight foresight = new SharedForesight();

    /**
     * Reads every combination, so that no run starts if one is at fault.
     *
     * @param scenarios gives the scenario under assignments, each {@code KEY=VALUE}, on any thread
     */
    public Comparison(
            List<Axis> axes, int seeds, Function<List<String>, Scenario> scenarios, ProgressListener checked) {
        this.axes = axes;
        this.seeds = seeds;
        this.scenarios = scenarios;
        Require.between("--seeds", seeds, 1, MOST_RUNS);
        Set<String> keys = new HashSet<>();
        for (Axis axis : axes) {
            Require.that(keys.add(axis.key()), "--vary", "names " + axis.key() + " twice; list all its values in one");
            Require.that(
                    !axis.key().equals("seed"), "--vary", "does not take seed; use --seeds N, with --set seed=FIRST");
        }
        double runs = axes.stream().mapToDouble(axis -> axis.values().size()).reduce(seeds, (a, b) -> a * b);
        Require.that(
                runs <= MOST_RUNS,
                "--vary",
                String.format(
                        Locale.ROOT,
                        "and --seeds make %,.0f runs, over the limit of %,d; take longer steps",
                        runs,
                        MOST_RUNS));
        combinations = combine(axes);
        long rows = 0;
        for (int i = 0; i < combinations.size(); i++) {
            Scenario scenario = scenario(i);
            if (!scenario.isSelfContained()) {
                throw new BadInputException(
                        "a comparison needs runs that end, and that take no forecasts from standard input");
            }
            if (scenario.investment().isPresent()) {
                Appraiser.requireFit(scenario);
            }
            inputs.addAll(scenario.inputs());
            rows += (long) seeds
                    * scenario.fleet().batteries().size()
                    * scenario.fleet().strategies().size();
            Require.that(
                    rows <= MOST_ROWS,
                    "--vary",
                    String.format(
                            Locale.ROOT,
                            "makes over %,d rows of results; take fewer values, seeds, batteries or strategies",
                            MOST_ROWS));
            checked.show(i + 1L, combinations.size());
        }
    }

    /** The last key changes fastest. */
    private static List<List<String>> combine(List<Axis> axes) {
        List<List<String>> combined = List.of(List.of());
        for (Axis axis : axes) {
            combined = combined.stream()
                    .flatMap(start -> axis.values().stream()
                            .map(value -> Stream.concat(start.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return combined;
    }

    public List<Axis> axes() {
        return axes;
    }

    public int seeds() {
        return seeds;
    }

    /** Each has a value for every axis. */
    public List<List<String>> combinations() {
        return combinations;
    }

    /** All the files that any combination reads. */
    public Set<Path> inputs() {
        return inputs;
    }

    /** How often perfect foresight has been solved. */
    public int optimaSolved() {
        return foresight.solved();
    }

    public String label(int combination) {
        return String.join(", ", assignments(combination));
    }

    private List<String> assignments(int combination) {
        return IntStream.range(0, axes.size())
                .mapToObj(i ->
                        axes.get(i).key() + "=" + combinations.get(combination).get(i))
                .toList();
    }

    public Scenario scenario(int combination) {
        return naming(combination, () -> scenarios.apply(assignments(combination)));
    }

    private <T> T naming(int combination, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            boolean named = axes.size() == 1 && e.place().equals(Optional.of(Axis.FLAG + " " + label(combination)));
            throw named ? e : e.followedBy(" (with " + label(combination) + ")");
        }
    }

    /** What {@code keep} makes of each run, by combination and then by seed. It is the same for any number of threads. */
    public <T> List<List<T>> run(int threads, ProgressListener progress, BiFunction<Scenario, RunResult, T> keep) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "comparison");
            thread.setDaemon(true);
            return thread;
        });
        AtomicLong done = new AtomicLong();
        long total = (long) combinations.size() * seeds;
        progress.show(0, total);
        try {
            List<List<CompletableFuture<T>>> runs = IntStream.range(0, combinations.size())
                    .mapToObj(combination -> IntStream.range(0, seeds)
                            .mapToObj(offset -> CompletableFuture.supplyAsync(
                                    () -> {
                                        T kept = run(combination, offset, keep);
                                        progress.show(done.incrementAndGet(), total);
                                        return kept;
                                    },
                                    pool))
                            .toList())
                    .toList();
            return runs.stream()
                    .map(bySeed -> bySeed.stream().map(CompletableFuture::join).toList())
                    .toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private <T> T run(int combination, int seedOffset, BiFunction<Scenario, RunResult, T> keep) {
        Scenario read = scenario(combination);
        Scenario scenario = read.withSeed(read.seed() + seedOffset);
        return naming(combination, () -> {
            try (ResultCollector collector = new ResultCollector(ProgressListener.NONE, foresight)) {
                InProcessRun.run(scenario.feed().describedBy(scenario.grounds()), collector, () -> 0);
                return keep.apply(scenario, collector.result());
            }
        });
    }
}
