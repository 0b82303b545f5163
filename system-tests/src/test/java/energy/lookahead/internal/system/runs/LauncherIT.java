package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.util.List;
import java.util.Map;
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
}
