package energy.lookahead.internal.system.manual;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the commands of the README and the tutorial on the unpacked archive, as they are written. */
class ReadmeIT extends WithProduct {

    /** A figure in a comment after a command must be among what it prints. Returns what each printed. */
    private List<String> runAll(String page) throws IOException {
        return runAll(page, command -> {});
    }

    /** {@code before} hears of each command, and makes any edit that the page asks its reader for. */
    private List<String> runAll(String page, Consumer<String> before) throws IOException {
        Files.createSymbolicLink(box.path("lookahead"), Product.home().resolve("bin/lookahead"));
        Files.createSymbolicLink(box.path("examples"), Product.home().resolve("examples"));
        List<String> printed = new ArrayList<>();
        for (String command : read(page)
                .lines()
                .filter(line -> line.startsWith("./lookahead "))
                .toList()) {
            before.accept(command);
            Product.Child child = product.startProgram(Map.of(), "sh", "-c", "exec " + command);
            if (command.contains("--dashboard")) {
                child.awaitIntervals(2);
                child.signal("TERM");
            }
            String out = child.finish().succeeded().out();
            assertThat(out.isEmpty()).as(command).isEqualTo(command.matches(".* > \\S+\\.yaml.*"));
            Pattern.compile("# ([\\d,.]+)")
                    .matcher(command)
                    .results()
                    .forEach(figure -> assertThat(out).as(command).contains(" " + figure.group(1) + " "));
            printed.add(out.replaceFirst("\nResults are in.*\n", ""));
        }
        assertThat(printed).hasSizeGreaterThan(page.matches(".*(ideas|sites).*") ? 2 : 5);
        return printed;
    }

    private static String read(String page) throws IOException {
        return Files.readString(Product.home().resolve(page));
    }

    private static String firstYaml(String page) throws IOException {
        return read(page).split("```yaml\n", -1)[1].split("```", -1)[0];
    }

    @Test
    void everyCommandOfTheReadmeWorks() throws IOException {
        assertThat(read("README.md")).contains(runAll("README.md").get(0));
    }

    @Test
    void theTutorialGoesAsItIsTold() throws IOException {
        Files.copy(Sandbox.shared("data/prices/smard-de-2024.csv"), box.path("smard.csv"));
        String quote = firstYaml("docs/tutorial.md");
        List<String> printed = runAll("docs/tutorial.md", command -> {
            if (command.contains(" compare ")) {
                box.write("battery.yaml", box.read("battery.yaml").replace("# ageing:", "ageing:") + quote);
            }
        });

        assertThat(read("docs/tutorial.md"))
                .contains(printed.get(2), printed.get(printed.size() - 3).split("\n\n", -1)[2]);
    }

    private void assertTheTablesAreAsPrinted(String page) throws IOException {
        assertThat(read(page))
                .contains(runAll(page).stream()
                        .map(out -> out.split("\n\n", -1)[2])
                        .toList());
    }

    @Test
    void theWorkedIdeasGoAsTheyAreTold() throws IOException {
        assertTheTablesAreAsPrinted("docs/ideas.md");
    }

    @Test
    void aHouseholdersQuestionIsAnsweredAsItIsTold() throws IOException {
        Files.copy(Sandbox.shared("data/sites/octopus-smart-meter.csv"), box.path("meter.csv"));
        Files.copy(Sandbox.shared("data/sites/pvgis-glasgow-2023.csv"), box.path("pvgis.csv"));
        Files.copy(Sandbox.shared("data/sites/octopus-agile-2023.csv"), box.path("agile.csv"));
        box.write("house.yaml", firstYaml("docs/sites.md"));

        assertTheTablesAreAsPrinted("docs/sites.md");
    }

    @Test
    void theJavaApiExampleRunsOnTheArchivesLibraries() {
        Path home = Product.home();
        assertThat(product.startJava(
                                "-cp",
                                home.resolve("lib/*"),
                                home.resolve("examples/java/UseApi.java"),
                                home.resolve("examples/fleet.yaml"))
                        .finish()
                        .succeeded()
                        .out())
                .startsWith("98.000000 from exports of [0.0, 0.0, 1.0, 0.8")
                .contains("depot earns ", "in steps: 75.000000");
    }
}
