package energy.lookahead.internal.system.manual;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.publisher.kafka.FeedDigest;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.study.Scenario;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold for every example. One that is endless, or reads a pipe, is cut down to one that a test can repeat. {@code ComposeIT} runs the one on the wall clock. */
class ExamplesTest extends InSandbox {
    private static final Path EXAMPLES = Sandbox.ROOT.resolve("examples");

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml") && !name.equals("desk.yaml"))
                    .sorted()
                    .toList();
        }
    }

    private void run(String example) {
        List<String> changes = Map.of(
                        "live.yaml",
                        List.of("--set", "prices.days=5"),
                        "piped.yaml",
                        List.of("--set", "forecast=perfect"))
                .getOrDefault(example, List.of());
        Sandbox.execute("run", EXAMPLES.resolve(example), "--in-process", "--out", box.path("out"), changes)
                .succeeded();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void itsResolvedScenarioGivesTheSameResultsAndResolvesToItself(String example) throws IOException {
        run(example);
        assertThat(box.summary("profit")[0]).isPositive();
        Path moved = Files.copy(
                box.path("out/resolved-scenario.yaml"),
                Files.createDirectory(box.path("elsewhere")).resolve("copy.yaml"));
        assertThat(Sandbox.execute("run", moved, "--in-process", "--out", box.path("again"))
                        .succeeded()
                        .out())
                .doesNotContain("has changed");
        box.assertSameResults("again", "out");
        assertThat(keys(box.read("again/resolved-scenario.yaml")))
                .isEqualTo(keys(box.read("out/resolved-scenario.yaml")));
    }

    private static String keys(String scenario) {
        return scenario.replaceAll("(?m)^#.*\n", "");
    }

    @ParameterizedTest
    @MethodSource("examples")
    void asWrittenItResolvesToTheSameFeedAndBothFitTheSchema(String example) throws IOException {
        Scenario written = ScenarioFile.read(EXAMPLES.resolve(example));
        String resolved = written.provenance().scenario();
        Scenario again = ScenarioFile.read(box.write("resolved.yaml", resolved));
        assertThat(FeedDigest.of(again.feed(now -> List.of())))
                .isEqualTo(FeedDigest.of(written.feed(now -> List.of())));
        assertThat(again.market().piped()).isEqualTo(written.market().piped());
        assertThat(ScenarioKeysTest.faults(resolved)).isEmpty();
        assertThat(ScenarioKeysTest.faults(Files.readString(EXAMPLES.resolve(example))))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void itsLedgerAddsUpFromItsOwnColumnsAndSoDoItsMonths(String example) {
        run(example);
        Map<List<String>, BigDecimal> byMonth = new LinkedHashMap<>();
        Map<List<String>, Double> recomputed = new LinkedHashMap<>();
        for (Map<String, String> row : box.table("out/ledger.csv")) {
            ToDoubleFunction<String> cell =
                    column -> row.get(column).isEmpty() ? 0 : Double.parseDouble(row.get(column));
            double revenue = row.containsKey("site_cost")
                    ? cell.applyAsDouble("site_cost_without_battery")
                            - cell.applyAsDouble("peak_charge")
                            + cell.applyAsDouble("sell_price") * cell.applyAsDouble("grid_export_mwh")
                            - cell.applyAsDouble("buy_price") * cell.applyAsDouble("grid_import_mwh")
                    : cell.applyAsDouble("sell_price") * cell.applyAsDouble("committed_export_mwh")
                            - cell.applyAsDouble("buy_price") * cell.applyAsDouble("committed_import_mwh");
            if (row.containsKey("site_imbalance_cost")) {
                double positionMwh = cell.applyAsDouble("day_ahead_mwh") + cell.applyAsDouble("intraday_mwh");
                revenue = cell.applyAsDouble("site_cost_without_battery")
                        - cell.applyAsDouble("peak_charge")
                        - cell.applyAsDouble("site_imbalance_cost")
                        + positionMwh * cell.applyAsDouble(positionMwh > 0 ? "sell_price" : "buy_price");
            }
            double profit = revenue
                    + (cell.applyAsDouble("day_ahead_price") - cell.applyAsDouble("price"))
                            * cell.applyAsDouble("day_ahead_mwh")
                    - cell.applyAsDouble("market_fees")
                    + cell.applyAsDouble("reserve_revenue")
                    - cell.applyAsDouble("wear_cost")
                    - cell.applyAsDouble("imbalance_cost");
            assertThat(profit).as("%s", row).isCloseTo(cell.applyAsDouble("profit"), within(1e-5));
            assertThat(OffsetDateTime.parse(row.get("local_start")).toInstant()).isEqualTo(row.get("start"));
            recomputed.merge(List.of(row.get("battery"), row.get("strategy")), profit, Double::sum);
            byMonth.merge(
                    List.of(
                            row.get("battery"),
                            row.get("strategy"),
                            row.get("local_start").substring(0, 7)),
                    new BigDecimal(row.get("profit")),
                    BigDecimal::add);
        }
        assertThat(box.summary("profit"))
                .containsExactly(
                        recomputed.values().stream().mapToDouble(sum -> sum).toArray(), within(1e-3));
        List<Map<String, String>> months = box.table("out/monthly.csv");
        assertThat(months)
                .map(row -> entry(
                        List.of(row.get("battery"), row.get("strategy"), row.get("month")),
                        new BigDecimal(row.get("profit"))))
                .containsExactlyElementsOf(byMonth.entrySet());
        assertThat(box.table("out/summary.csv"))
                .allSatisfy(pair -> assertThat(months.stream()
                                .filter(row -> row.get("battery").equals(pair.get("battery"))
                                        && row.get("strategy").equals(pair.get("strategy")))
                                .map(row -> new BigDecimal(row.get("profit")))
                                .reduce(BigDecimal.ZERO, BigDecimal::add))
                        .isEqualTo(pair.get("profit")));
    }
}
