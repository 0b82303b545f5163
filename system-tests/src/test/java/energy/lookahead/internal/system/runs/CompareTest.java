package energy.lookahead.internal.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.compare.Axis;
import energy.lookahead.internal.study.compare.Comparison;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CompareTest extends InSandbox {
    private static final String INVENTED = "prices: {synthetic: da-1, days: 5}\nbatteries: [4h]\n";

    private Outcome compare(String scenario, Object... options) {
        return Sandbox.execute(
                "compare", box.write("s.yaml", scenario), List.of(options), "--out", box.path("compared"));
    }

    private String history(int weeks) {
        Random random = new Random(1);
        return box.prices(IntStream.range(0, 168 * weeks)
                        .mapToDouble(hour -> 60 + 30 * Math.sin(hour * Math.PI / 12) + 15 * random.nextGaussian())
                        .toArray())
                + "forecast: profile\nbatteries: [4h]\n";
    }

    static Stream<Arguments> scenarios() {
        return Stream.of(
                Arguments.of(Scenarios.EVERYTHING, "batteries.leaky.capacity_mwh=8,12", "tariff.buy_fee=-1,2"),
                Arguments.of(Scenarios.BIDS, "forecast.uncertainty=1..2", "batteries.broken=2h,8h"),
                Arguments.of(
                        Scenarios.MARKETS.substring(0, Scenarios.MARKETS.indexOf("batteries:")) + "batteries: [2h]",
                        "markets.intraday.gate=0,1h",
                        "markets.reserves=[]"));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void eachRowIsThatOfTheRunWithTheSameSettings(String scenario, String one, String other) {
        compare(scenario, "--vary", one, "--vary", other, "--set", "seed=4", "--seeds", 2, "--threads", 3)
                .succeeded();

        Axis first = Axis.parse(one);
        Axis second = Axis.parse(other);
        List<String> expected = new ArrayList<>();
        for (String a : first.values()) {
            for (String b : second.values()) {
                for (int seed = 4; seed <= 5; seed++) {
                    Sandbox.execute(
                                    "run",
                                    box.path("s.yaml"),
                                    "--in-process",
                                    "--out",
                                    box.path("out"),
                                    "--set",
                                    "seed=" + seed,
                                    "--set",
                                    first.key() + "=" + a,
                                    "--set",
                                    second.key() + "=" + b)
                            .succeeded();
                    String start = a + "," + b + "," + seed + ",";
                    box.read("out/summary.csv").lines().skip(1).forEach(row -> expected.add(start + row));
                }
            }
        }
        expected.add(
                0,
                first.key() + "," + second.key() + ",seed,"
                        + box.read("out/summary.csv").lines().findFirst().orElseThrow());
        assertThat(box.read("compared/comparison.csv").lines()).containsExactlyElementsOf(expected);
    }

    @Test
    void seedsTellARealDifferenceFromNoiseOnAnyNumberOfThreads() {
        String printed = compare(INVENTED, "--vary", "forecast.uncertainty=1,1.02,9", "--seeds", 8, "--threads", 1)
                .succeeded()
                .out();
        String differences = box.read("compared/differences.csv");

        assertThat(box.table("compared/differences.csv"))
                .map(row -> row.get("method") + " " + row.get("verdict"))
                .containsExactly(" first", "seeds within_noise", "seeds lower");
        double[] profits = box.column("compared/comparison.csv", "profit");
        assertThat(box.column("compared/differences.csv", "difference")[2])
                .isCloseTo(
                        IntStream.range(0, 8)
                                        .mapToDouble(seed -> profits[16 + seed] - profits[seed])
                                        .sum()
                                / 8,
                        within(1e-5));
        assertThat(printed).contains("is within the noise (", "paired differences over the seeds");
        assertThat(compare(INVENTED, "--vary", "forecast.uncertainty=1,1.02,9", "--seeds", 8, "--threads", 4)
                        .succeeded()
                        .out())
                .isEqualTo(printed);
        assertThat(box.read("compared/differences.csv")).isEqualTo(differences);
    }

    @Test
    void historyIsJudgedByItsWeeks() {
        assertThat(compare(history(8), "--vary", "strategies.horizon=24h,23h,3h")
                        .succeeded()
                        .out())
                .contains("block bootstrap over the same weeks");
        assertThat(box.table("compared/differences.csv"))
                .map(row -> row.get("verdict"))
                .containsExactly("first", "within_noise", "lower");
        assertThat(compare(history(2), "--vary", "strategies.horizon=24h,3h", "--seeds", 3)
                        .succeeded()
                        .out())
                .contains("may be chance", "of 4 weeks or more");
    }

    @Test
    void filesCanBeVariedAndAreNeverReplaced() {
        box.prices(1, 11);
        box.write("low.csv", box.read("prices.csv"));
        box.write("=high.csv", box.read("prices.csv").replace("11.0", "31.0"));
        String scenario = "prices: low.csv\nforecast: perfect\nbatteries: [{" + Sandbox.UNIT + "}]";

        compare(scenario, "--vary", "prices.file=low.csv,=high.csv").succeeded();

        assertThat(box.table("compared/comparison.csv"))
                .map(row -> row.get("prices.file") + " " + row.get("profit"))
                .containsExactly("low.csv 10.000000", "'=high.csv 30.000000");
        box.write("compared/differences.csv", box.read("low.csv"));
        compare(scenario, "--vary", "prices.file=low.csv,compared/differences.csv")
                .refused("is an input of this command");
    }

    @Test
    void filesAreReadOnceAndEachOptimumIsSolvedOnce() throws IOException {
        box.write("fleet.csv", "name,capacity_mwh,power_mw\na,2,1\nb,2,1\n");
        Function<List<Assignment>, Scenario> variants =
                ScenarioFile.variants(box.write("s.yaml", history(1).replace("[4h]", "fleet.csv")));
        Comparison comparison = new Comparison(
                Stream.of("strategies.horizon=6h,12h,24h", "batteries.capacity_mwh=2,4", "tariff.buy_fee=0,5")
                        .map(Axis::parse)
                        .toList(),
                2,
                texts -> variants.apply(texts.stream()
                        .map(text -> Assignment.parse("--vary", text))
                        .toList()),
                ProgressListener.NONE);
        Stream.of("s.yaml", "prices.csv", "fleet.csv").forEach(name -> box.write(name, "spoilt"));

        assertThat(comparison.run(
                        2,
                        ProgressListener.NONE,
                        (scenario, result) -> result.pairs().size()))
                .hasSize(12)
                .containsOnly(List.of(2, 2));
        assertThat(comparison.optimaSolved()).isEqualTo(4);
    }

    @Test
    void everyCombinationIsCheckedBeforeTheFirstRuns() {
        compare(INVENTED, "--vary", "batteries.capacity_mwh=9,3", "--vary", "batteries.initial_mwh=1,5")
                .refused("must not exceed capacity_mwh", "(with batteries.capacity_mwh=3, batteries.initial_mwh=5)");
        compare(INVENTED, "--vary", "batteries.capacity=1,2")
                .refused("--vary batteries.capacity=1: unknown key", "capacity_mwh");
        compare(INVENTED, "--vary", "prices.days=3,endless").refused("needs runs that end");
        compare(INVENTED, "--vary", "tariff.buy_fee=1", "--vary", "tariff.buy_fee=2")
                .refused("twice");
        compare(INVENTED, "--vary", "seed=1,2").refused("--seeds N");
        compare(INVENTED, "--vary", "tariff.buy_fee=1..200", "--vary", "tariff.sell_fee=1..200")
                .refused("40,000 runs, over the limit");
        assertThat(box.path("compared")).doesNotExist();
    }
}
