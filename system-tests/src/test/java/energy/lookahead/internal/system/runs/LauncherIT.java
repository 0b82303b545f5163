package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The start script: its choice of compiler, and its class-data archive. */
class LauncherIT extends WithProduct {
    @ParameterizedTest
    @CsvSource({
        "run, 1",
        "inspect fleet.yaml, 1",
        "run --in-process, 1",
        "run fleet.yaml --in-process, 4",
        "run fleet.yaml, 4",
        "--verbose control, 4",
        "settle, 4",
        "sweep, 4"
    })
    void theOptimisingCompilerIsOnWhereItPays(String command, int level) {
        box.write("fleet.yaml", Scenarios.fleet(100_000));
        assertThat(product.startProgram(
                                Map.of("JAVA_OPTS", "-XX:+PrintFlagsFinal"),
                                Product.home().resolve("bin/lookahead"),
                                List.of(command.split(" ", -1)),
                                "--help")
                        .finish()
                        .succeeded()
                        .out())
                .containsPattern("TieredStopAtLevel += " + level);
    }

    @Test
    void aSeriesMayBeNamedInAnyScriptWhereTheLocaleIsAscii() {
        box.write("prices.csv", "start,価格,入札\n2024-03-13T00:00Z,7,1\n2024-03-13T01:00Z,9,1\n");
        // A script holds the name, since this process may itself be unable to pass it.
        box.write("inspect.sh", "exec \"$1\" inspect prices.csv --series 価格\n");
        assertThat(product.startProgram(
                                Map.of("LC_ALL", "C"),
                                Path.of("/bin/sh"),
                                List.of("inspect.sh"),
                                Product.home().resolve("bin/lookahead").toString())
                        .finish()
                        .succeeded()
                        .out())
                .contains("価格 (one of 2)", "minimum     7");
    }

    /** Returns the start script of an installation that has never been started. */
    private Path freshInstallation() throws IOException {
        Path home = Files.createDirectories(box.path("fresh install/bin")).getParent();
        // Java 17 archives no class from a jar whose real path has a space, and the product is unpacked in such a path.
        Path jars = Files.createDirectory(box.path("jars"));
        for (String jar : Product.home().resolve("lib").toFile().list()) {
            Files.copy(Product.home().resolve("lib").resolve(jar), jars.resolve(jar));
        }
        Files.createSymbolicLink(home.resolve("lib"), jars);
        return Files.copy(
                Product.home().resolve("bin/lookahead"),
                home.resolve("bin/lookahead"),
                StandardCopyOption.COPY_ATTRIBUTES);
    }

    private List<String> installed() {
        return Arrays.stream(box.path("fresh install").toFile().list()).sorted().toList();
    }

    @Test
    void twoFirstStartsAtOnceLeaveOneArchiveFromWhichTheNextStartLoads() throws IOException {
        Path launcher = freshInstallation();
        Product.Child first = product.startProgram(Map.of(), launcher, "--version");
        Product.Child second = product.startProgram(Map.of(), launcher, "--version");

        assertThat(first.finish().succeeded().out())
                .isEqualTo(second.finish().succeeded().out())
                .matches("lookahead \\S+\\s*");
        assertThat(installed()).hasSize(3).anyMatch(name -> name.endsWith(".jsa"));
        assertThat(product.startProgram(Map.of("JAVA_OPTS", "-Xlog:class+load"), launcher, "--version")
                        .finish()
                        .succeeded()
                        .out())
                .contains("cli.Main source: shared objects file");
    }

    @Test
    void anArchiveThatIsDamagedOrEmptyIsPassedOverInSilence() throws IOException {
        Path launcher = freshInstallation();
        String version = product.startProgram(Map.of(), launcher, "--version")
                .finish()
                .succeeded()
                .out();
        Path archive = box.path("fresh install/" + installed().get(1));

        for (String content : List.of("not an archive ".repeat(1_000), "")) {
            Files.delete(archive);
            Files.writeString(archive, content);
            Outcome outcome = product.startProgram(Map.of(), launcher, "--version")
                    .finish()
                    .succeeded();
            assertThat(outcome.out() + outcome.err()).isEqualTo(version);
        }
    }

    /** A mount is read-only for root too. Where none can be made, the folder's permissions do. */
    @Test
    void aReadOnlyInstallationRunsWithoutAnArchive() throws IOException {
        freshInstallation();
        String mount = "mount --bind -o ro 'fresh install' 'fresh install'";
        boolean canMount = product.startProgram(Map.of(), "sh", "-c", "unshare -rm " + mount)
                        .finish()
                        .code()
                == 0;
        Path home = box.path("fresh install");
        assumeTrue(
                canMount || (home.toFile().setWritable(false) && !Files.isWritable(home)),
                "skipped: no folder can be made read-only here");

        Outcome outcome = product.startProgram(
                        Map.of(),
                        canMount ? List.of("unshare", "-rm") : List.of(),
                        "sh",
                        "-c",
                        (canMount ? mount + "; " : "") + "'fresh install/bin/lookahead' run --in-process --out out")
                .finish()
                .succeeded();

        assertThat(outcome.err()).isEmpty();
        assertThat(box.path("out/ledger.csv")).isNotEmptyFile();
        assertThat(installed()).containsExactly("bin", "lib");
    }
}
