package energy.lookahead.internal.system.manual;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.Main;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the manual and the examples to the product. */
class DocsTest extends InSandbox {
    private static final Sandbox PROJECT = new Sandbox(Sandbox.ROOT);

    @Test
    void everyCommandHasAnExampleThatParsesAndEveryOptionIsInTheManual() {
        String manual = PROJECT.read("docs/commands.md");
        assertThat(Main.commandLine().getSubcommands()).isNotEmpty().allSatisfy((name, command) -> {
            String help = Sandbox.execute(name, "--help").succeeded().out();
            String[] example =
                    help.substring(help.indexOf("Example:")).replace("\\", "").split("\\s+", -1);
            assertThat(Main.commandLine()
                            .parseArgs(Arrays.copyOfRange(example, 2, example.length - 1))
                            .subcommand()
                            .commandSpec()
                            .name())
                    .isEqualTo(name);
            assertThat(manual).contains("`" + name);
            command.getCommandSpec()
                    .options()
                    .forEach(option -> assertThat(manual).contains(option.longestName()));
        });
    }

    @Test
    void everyResultColumnIsInTheManual() throws IOException {
        box.run("prices: {synthetic: sine, days: 1}\nbatteries: [4h]\nstrategies: [{bids: true}]")
                .succeeded();
        Sandbox.execute("sweep", box.path("scenario.yaml"), "--out", box.path("out/sweep"))
                .succeeded();
        Sandbox.execute("compare", box.path("scenario.yaml"), "--vary", "tariff={}", "--out", box.path("out/compare"))
                .succeeded();
        Sandbox.execute("run", PROJECT.path("examples/house.yaml"), "--in-process", "--out", box.path("out/site"))
                .succeeded();
        Sandbox.execute("run", PROJECT.path("examples/solar-farm.yaml"), "--in-process", "--out", box.path("out/farm"))
                .succeeded();

        Sandbox.execute(
                        "invest",
                        PROJECT.path("examples/life.yaml"),
                        "--set",
                        "investment.years=1",
                        "--out",
                        box.path("out/life"))
                .succeeded();
        try (Stream<Path> files = Files.walk(box.path("out"))) {
            assertThat(PROJECT.read("docs/results.md"))
                    .contains(files.filter(file -> file.toString().endsWith(".csv"))
                            .flatMap(file -> Arrays.stream(box.read(file.toString())
                                    .lines()
                                    .findFirst()
                                    .orElseThrow()
                                    .split(",", -1)))
                            .map(column -> "`" + column + "`")
                            .toList());
        }
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        try (Stream<Path> docs = Files.list(PROJECT.path("docs"))) {
            assertThat(Stream.concat(Stream.of(PROJECT.path("README.md")), docs)
                            .filter(page -> page.toString().endsWith(".md"))
                            .flatMap(page -> Pattern.compile("]\\((?!http)([^)#]+)")
                                    .matcher(PROJECT.read(page.toString()))
                                    .results()
                                    .map(link -> page.resolveSibling(link.group(1)))))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).exists());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "docs/markets.md, run ../examples/worked-day.yaml",
        "docs/solar-farm.md, run ../examples/solar-farm.yaml",
        "docs/life.md, invest ../examples/life.yaml",
        "docs/triggers.md, run ../examples/triggers.yaml",
        "docs/horizons.md, 'sweep ../examples/horizons.yaml --uncertainty 0.1,1,3 --seeds 11'"
    })
    void theTablesInTheManualAreWhatIsPrinted(String page, String command) {
        String printed = Sandbox.execute(
                        List.of(command.split(" ", -1)),
                        command.startsWith("run") ? List.of("--in-process") : List.of(),
                        "--out",
                        box.path("out"))
                .succeeded()
                .out();
        assertThat(PROJECT.read(page)).contains(printed.substring(0, printed.indexOf("\nResults are in")));
    }
}
