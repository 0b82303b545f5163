package energy.lookahead.internal.system.failures;

import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Scenarios over the limits are refused in a small heap. */
class OversizedIT extends WithProduct {
    private static final String PRICES = "prices: {synthetic: sine, days: 1}\n";

    private Outcome run(String scenario) {
        return product.startProgram(
                        Map.of("JAVA_OPTS", "-Xmx256m -Djava.io.tmpdir=tmp"),
                        Product.home().resolve("bin/lookahead"),
                        "run",
                        box.write("s.yaml", scenario),
                        "--out",
                        "out")
                .finish();
    }

    private static String million(String line) {
        return IntStream.range(0, 1_000_000)
                .mapToObj(i -> line.replace("#", "b" + i))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void aMillionBatteriesAreRefusedInAListOrATable() {
        run(PRICES + "batteries:\n" + million(" - {name: #, preset: 4h}"))
                .refused("s.yaml", "limit of 200,000", "split");
        box.write("fleet.csv", "name,preset\n" + million("#,4h"));
        run(PRICES + "batteries: [fleet.csv]").refused("fleet.csv", "limit of 200,000", "split");
    }

    @Test
    void soAreTooManyPairsAndPlansThatAreTooLong() {
        run(PRICES + Scenarios.fleet(1_000) + "strategies: " + Collections.nCopies(501, "{}"))
                .refused("s.yaml, line", "limit of 500,000");
        run("prices: {synthetic: sine, days: 30, resolution: 1m}\nforecast: {length: 30d}\nbatteries: [4h]\nstrategies: [{horizon: 30d, solver: milp}]")
                .refused("line 4", "limit of 10,000", "shorten the horizon");
    }
}
