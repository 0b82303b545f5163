package energy.lookahead.internal.system.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The examples under {@code examples/python}, from the unpacked archive. */
class PythonClientIT extends WithProduct {
    @BeforeEach
    void needsPython() {
        assumeTrue(
                System.getenv("CI") != null
                        || Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                                .anyMatch(folder -> new File(folder, "python3").canExecute()),
                "skipped: python3 is absent");
    }

    private String python(Object... arguments) {
        return product.startProgram(
                        Map.of(
                                "PYTHONPATH",
                                Product.home().resolve("examples/python").toString()),
                        "python3",
                        Sandbox.flatten(arguments))
                .finish()
                .succeeded()
                .out();
    }

    @Test
    void theExampleStrategyEarnsWhatTheManualSays() throws IOException {
        String printed = python(
                Product.home().resolve("examples/python/strategy.py"),
                Product.home().resolve("examples/ideas.yaml"),
                "out");

        assertThat(Double.parseDouble(printed.replace("profit ", ""))).isEqualTo(box.summary("profit")[0]);
        assertThat(Files.readString(Product.home().resolve("docs/ideas.md"))).contains("# " + printed);
    }

    @Test
    void anEpisodeThatIsDroppedWritesNoResults() {
        box.write("s.yaml", "prices: {synthetic: sine}\nbatteries: [4h]");

        python(box.write("dropped.py", """
                from lookahead_env import Env
                with Env("s.yaml", "out") as env:
                    env.reset()
                    env.step()
                """));

        assertThat(box.path("out")).doesNotExist();
    }

    @Test
    void episodesStartAfreshAndRewardsAddUp() {
        box.write("s.yaml", box.prices(5, 80, 30, 120) + "forecast: perfect\nbatteries: [{" + Sandbox.UNIT + "}]");

        assertThat(python(box.write("episodes.py", """
                from lookahead_env import Env
                with Env("s.yaml", "out") as env:
                    env.reset()
                    env.step(-1)
                    for actions in ([-1, 1, 0, 0], [[5, 6, 7, 8], None, None, None]):
                        print(env.reset(seed=2)[0]["soc_mwh"], [env.step(action)[1:3] for action in actions])
                    env.reset()
                    try:
                        env.step([])
                    except RuntimeError as error:
                        print(error)
                """))).isEqualTo("""
                0.0 [(-5.0, False), (80.0, False), (0.0, False), (0.0, True)]
                0.0 [(-5.0, False), (0.0, False), (0.0, False), (120.0, True)]
                lookahead ended with the exit code 2; see its message
                """);
    }
}
