package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The start script's choice of compiler. */
class LauncherIT extends WithProduct {
    @ParameterizedTest
    @CsvSource({
        "run, 1",
        "inspect fleet.yaml, 1",
        "run --in-process, 4",
        "run fleet.yaml, 4",
        "--verbose control, 4",
        "settle, 4",
        "sweep, 4"
    })
    void theOptimisingCompilerIsOnWhereItPays(String command, int level) {
        box.write("fleet.yaml", Scenarios.fleet(10_000));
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
}
