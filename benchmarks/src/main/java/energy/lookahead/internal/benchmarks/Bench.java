package energy.lookahead.internal.benchmarks;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.RunEntry;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.runs.RunRegistry;
import energy.lookahead.internal.streaming.runs.RunTail;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.files.Folders;
import energy.lookahead.internal.study.result.Planning;
import energy.lookahead.internal.study.result.ResultCollector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A scratch folder in which the product runs as a user would run it. Closing kills what is left. */
final class Bench implements AutoCloseable {
    /** The launcher of the checkout, at its root. */
    static final Path LAUNCHER = Path.of(System.getProperty("lookahead.launcher"));

    /** A time as the shell's {@code times} prints it. */
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d+)m([\\d.,]+)s");

    private static final Duration DEADLINE = Duration.ofMinutes(10);

    private final Path folder;
    private final List<Process> processes = new ArrayList<>();

    Bench() {
        try {
            folder = Files.createTempDirectory("lookahead-benchmark");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(path(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code command} is split at spaces. */
    Process start(String heap, String command) {
        return start(heap, launching(command));
    }

    private static String[] launching(String command) {
        return launching(LAUNCHER, command);
    }

    static String[] launching(Path launcher, String command) {
        return Stream.concat(Stream.of(launcher.toString()), Arrays.stream(command.split(" ", -1)))
                .toArray(String[]::new);
    }

    private Process start(String heap, String[] words) {
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(path("log").toFile()));
        builder.environment().put("JAVA_OPTS", "-Xmx" + heap + " -Djava.io.tmpdir=" + folder);
        try {
            processes.add(builder.start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return processes.get(processes.size() - 1);
    }

    /** The time that a command takes, start-up included. */
    double seconds(String heap, String command) {
        return secondsOfProgram(heap, launching(command));
    }

    /** Likewise for any program. */
    double secondsOfProgram(String heap, String... words) {
        return seconds(() -> {
            if (start(heap, words).onExit().join().exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", words) + " failed: " + read("log"));
            }
        });
    }

    /** The processor time of a program and all that it starts, in user and system mode together. Its heap is 512 MB. */
    double cpuSeconds(String... words) {
        secondsOfProgram(
                "512m",
                Stream.concat(Stream.of("sh", "-c", "\"$@\" && times >times", "sh"), Stream.of(words))
                        .toArray(String[]::new));
        return MINUTES_AND_SECONDS
                .matcher(read("times"))
                .results()
                .mapToDouble(time -> 60 * Double.parseDouble(time.group(1))
                        + Double.parseDouble(time.group(2).replace(',', '.')))
                .sum();
    }

    /** Whether a program starts, and ends without an error. */
    boolean succeeds(String... words) {
        try {
            return start("512m", words).onExit().join().exitValue() == 0;
        } catch (UncheckedIOException absent) {
            return false;
        }
    }

    /** The cells of one column of a result table, whose cells must hold no commas. */
    List<String> column(String table, String name) {
        List<List<String>> rows =
                read(table).lines().map(line -> List.of(line.split(",", -1))).toList();
        int column = rows.get(0).indexOf(name);
        return rows.stream().skip(1).map(row -> row.get(column)).toList();
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    String read(String name) {
        try {
            return Files.readString(path(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a broker and settlement as processes, and returns the broker's address. */
    String startBrokerAndSettlement() {
        int port = EmbeddedBroker.available(0);
        start("512m", "broker --port " + port + " --data kafka");
        until(() -> read("log").contains("Kafka is ready"));
        start("512m", "settle --bootstrap 127.0.0.1:" + port);
        return "127.0.0.1:" + port;
    }

    static void until(BooleanSupplier condition) {
        long deadline = System.nanoTime() + DEADLINE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("the benchmark has stalled");
            }
            new Stop().await(Duration.ofMillis(10));
        }
    }

    static RunEntry find(Cluster cluster, String run) {
        try (RunRegistry registry = new RunRegistry(cluster)) {
            return registry.require(run, DEADLINE, new Stop());
        }
    }

    static void read(RunTail tail, BooleanSupplier done) {
        tail.readUntil(done, DEADLINE, new Stop());
    }

    /** Runs a scenario in this process, and returns how its first pair planned. */
    static Planning planning(Path scenario) {
        try (ResultCollector collector = new ResultCollector(ProgressListener.NONE)) {
            InProcessRun.run(ScenarioFile.read(scenario).feed(), collector, System::nanoTime);
            return collector.result().pairs().get(0).planning();
        }
    }

    static double median(int repeats, DoubleSupplier measure) {
        return DoubleStream.generate(measure).limit(repeats).sorted().toArray()[repeats / 2];
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        Folders.delete(folder);
    }
}
