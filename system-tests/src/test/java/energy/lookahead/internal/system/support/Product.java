package energy.lookahead.internal.system.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.study.files.Folders;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the packaged archive, unpacked away from the checkout, as separate processes. Closing kills those that are left. */
public final class Product implements AutoCloseable {
    static final Duration DEADLINE = Duration.ofMinutes(3);

    private static Path home;

    private final Sandbox box;
    private final List<Child> children = new ArrayList<>();

    Product(Sandbox box) {
        this.box = box;
    }

    public static synchronized Path home() {
        if (home == null) {
            Path archive = Path.of(System.getProperty("lookahead.archive"));
            try (org.apache.commons.compress.archivers.zip.ZipFile zip =
                    org.apache.commons.compress.archivers.zip.ZipFile.builder()
                            .setPath(archive)
                            .get()) {
                Path folder = Files.createTempDirectory("lookahead unpacked ");
                Runtime.getRuntime().addShutdownHook(new Thread(() -> Folders.delete(folder)));
                for (var entry : Collections.list(zip.getEntries())) {
                    Path file = folder.resolve(entry.getName());
                    if (!entry.isDirectory()) {
                        Files.createDirectories(file.getParent());
                        Files.copy(zip.getInputStream(entry), file);
                        assertThat(file.toFile().setExecutable((entry.getUnixMode() & 0b001_000_000) != 0))
                                .isTrue();
                    }
                }
                home = folder.resolve(archive.getFileName().toString().replace(".zip", ""));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return home;
    }

    public static void until(String what, Callable<Boolean> condition) {
        until(what, DEADLINE, condition);
    }

    private static void until(String what, Duration deadline, Callable<Boolean> condition) {
        await(what)
                .atMost(deadline)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(20))
                .until(condition);
    }

    public static HttpResponse<String> get(String url) {
        try {
            return HttpClient.newHttpClient()
                    .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Child start(Object... arguments) {
        return startProgram(Map.of(), home().resolve("bin/lookahead"), Sandbox.flatten(arguments));
    }

    /** A job in the background inherits an ignored Ctrl-C, and one under nohup an ignored SIGHUP. This one hears both. */
    public Child startInterruptible(Object... arguments) {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "skipped: this test needs the env command of Linux");
        return startProgram(
                Map.of(),
                "env",
                "--default-signal=INT,HUP",
                home().resolve("bin/lookahead"),
                Sandbox.flatten(arguments));
    }

    /** A main class of the product or of the tests, with one more format version than the product has. */
    public Child startWithNextVersion(Class<?> main, Object... arguments) {
        return startJava(
                "-Djava.io.tmpdir=tmp",
                "-Dlookahead.root=" + Sandbox.ROOT,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-cp",
                System.getProperty("lookahead.next-version")
                        + File.pathSeparator
                        + System.getProperty("java.class.path"),
                main.getName(),
                Sandbox.flatten(arguments));
    }

    public Child startJava(Object... arguments) {
        return startProgram(
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                Sandbox.flatten(arguments));
    }

    public Child startProgram(Map<String, String> environment, Object... command) {
        assumeTrue(File.separatorChar == '/', "skipped: these tests need a Unix shell and signals");
        String name = "process-" + children.size();
        try {
            ProcessBuilder builder = new ProcessBuilder(Sandbox.flatten(command))
                    .directory(box.folder().toFile())
                    .redirectOutput(box.write(name + ".out", "").toFile())
                    .redirectError(box.write(name + ".err", "").toFile());
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment()
                    .put("JAVA_OPTS", "-Xmx1g -Djava.io.tmpdir=" + Files.createDirectories(box.path("tmp")));
            builder.environment().putAll(environment);
            Child child = new Child(builder.start(), box, name);
            children.add(child);
            return child;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        children.forEach(Child::kill);
    }

    public record Child(Process process, Sandbox box, String name) {
        public String printed() {
            return box.read(name + ".out") + box.read(name + ".err");
        }

        /** Waits for the process to print this, and returns the first group. */
        public String awaitPrinted(String regex) {
            Pattern pattern = Pattern.compile(regex);
            until(regex, () -> !process.isAlive() || pattern.matcher(printed()).find());
            Matcher found = pattern.matcher(printed());
            assertThat(found.find()).as("%s in %s", regex, printed()).isTrue();
            return found.group(found.groupCount());
        }

        /** Waits until the dashboard of a run has seen this many intervals published. */
        public void awaitIntervals(int intervals) {
            String url = awaitPrinted("Dashboard: (\\S+)");
            ObjectMapper json = new ObjectMapper();
            until(
                    "intervals",
                    () -> json.readTree(get(url + "state").body())
                                    .path("published")
                                    .asInt()
                            >= intervals);
        }

        public void assertRunning() {
            assertThat(process.isAlive())
                    .as(() -> name + " has ended with " + process.exitValue() + ": " + printed())
                    .isTrue();
        }

        public Outcome finish() {
            return finish(1);
        }

        /** For work that is so many times as large as a test's usually is. */
        public Outcome finish(int size) {
            until("the end of " + name, DEADLINE.multipliedBy(size), () -> !process.isAlive());
            return new Outcome(process.exitValue(), box.read(name + ".out"), box.read(name + ".err"));
        }

        public Child signal(String signal) {
            assertThat(trySignal(signal)).as(this::printed).isTrue();
            return this;
        }

        /** Returns false if the process is gone. */
        public boolean trySignal(String signal) {
            try {
                return process.isAlive()
                        && new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                                        .start()
                                        .waitFor()
                                == 0;
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }

        public void kill() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }
}
