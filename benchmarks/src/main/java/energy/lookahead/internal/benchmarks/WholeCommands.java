package energy.lookahead.internal.benchmarks;

import energy.lookahead.internal.study.files.Folders;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The processor time of whole commands in 512 MB, in turn with a build of the last release. */
final class WholeCommands {
    private static final String RELEASE = "e741a8b";
    private static final int REPEATS = 3;
    private static final String IN_PROCESS = "run work.yaml --in-process";

    private static final String BATTERY =
            "batteries: [{capacity_mwh: 20, min_mwh: 1, max_mwh: 19, initial_mwh: 10, charge_mw: 10, discharge_mw: 10, charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 8}]\n";
    private static final String NOON =
            "markets:\n  day_ahead: {prices: {file: 'DATA/prices/smard-de-2024.csv', series: Deutschland/Luxemburg}}\n";
    private static final String INTRADAY =
            "  intraday: {prices: 'DATA/markets/de-2024-id-aep-netztransparenz.csv', gate: 30m}\n";

    private static final String RESERVES = """
            markets:
              day_ahead: {prices: {file: 'DATA/markets/de-2025-day-ahead.csv', zone: Europe/Berlin, from: 2025-01-01, to: 2025-10-01}}
              reserves:
            """;

    private static final String THREE_PRODUCTS = """
              - {name: fcr#, product: de-fcr, step_mw: STEP, prices: {file: 'DATA/markets/de-2025-fcr-regelleistung.xlsx', series: GERMANY}}
              - {name: up#, product: de-afrr-up, step_mw: STEP, prices: {file: 'DATA/markets/de-2025-afrr-regelleistung.csv', series: GERMANY_AVERAGE}}
              - {name: down#, product: de-afrr-down, step_mw: STEP, prices: {file: 'DATA/markets/de-2025-afrr-regelleistung.csv', series: GERMANY_AVERAGE}}
            """;

    private final Bench bench;
    private final Path data;
    private final Path release;

    private WholeCommands(Bench bench, Path data) {
        this.bench = bench;
        this.data = data.toAbsolutePath();
        release = bench.path("release/lookahead");
        bench.secondsOfProgram(
                "1g",
                "git",
                "clone",
                "-q",
                "--no-checkout",
                Bench.LAUNCHER.resolveSibling(".").toString(),
                "release");
        bench.secondsOfProgram("1g", "git", "-C", "release", "checkout", "-q", RELEASE);
        bench.secondsOfProgram("1g", release.toString(), "--version");
    }

    static void run(Bench bench, Path data) {
        WholeCommands commands = new WholeCommands(bench, data);
        commands.compare("a year of hours at the noon gate", BATTERY + NOON, IN_PROCESS);
        commands.compare("a year of day-ahead and intraday", BATTERY + NOON + INTRADAY, IN_PROCESS);
        commands.compare("three reserves in whole MW", reserves(1, 1), IN_PROCESS);
        commands.compare("three reserves in any size", reserves(1, 0), IN_PROCESS);
        commands.writeHouse();
        commands.compare(
                "a house with a cycle limit, 14 days",
                house(", to: 2025-01-15", ", max_cycles_per_day: 1"),
                IN_PROCESS);
        commands.compare(
                "10,000 batteries through Kafka",
                "prices: {synthetic: da-1}\n" + FleetThroughput.batteries(10_000),
                "run work.yaml");
        commands.compare("reproduce --seeds 11", "", "reproduce --seeds 11");
        commands.contrast(
                "the house's year, with the limit and without", house("", ", max_cycles_per_day: 1"), house("", ""));
        commands.contrast("twelve reserves and three, in whole MW", reserves(4, 1), reserves(1, 1));
        commands.contrast("twelve reserves and three, in any size", reserves(4, 0), reserves(1, 0));
    }

    /** Each further copy of the three products pays a little less, and holds its energy for less long, so that none is plainly the best. */
    private static String reserves(int copies, int stepMw) {
        StringBuilder scenario = new StringBuilder(BATTERY + RESERVES);
        for (int copy = 0; copy < copies; copy++) {
            String lighter = copy == 0 ? "" : ", price_share: 0." + (10 - copy);
            String hours = copy == 0 ? "" : "_hours: 0." + (10 - 2 * copy);
            scenario.append(THREE_PRODUCTS
                    .replace("up#,", "up#," + (hours.isEmpty() ? "" : " up" + hours + ","))
                    .replace("down#,", "down#," + (hours.isEmpty() ? "" : " down" + hours + ","))
                    .replace("#", String.valueOf(copy))
                    .replace("STEP", stepMw + lighter));
        }
        return scenario.toString();
    }

    /** The night rate is under the export rate, so the steps of each night are not convex. */
    private static String house(String loadKeys, String batteryKeys) {
        return "site:\n  load: {file: house.csv, series: load, zone: Europe/Berlin, resolution: 30m" + loadKeys + "}\n"
                + "  generation: {file: house.csv, series: solar}\n"
                + "tariff: {buy: {'00:00': 7 ct/kWh, '05:00': 28 ct/kWh}, sell: 15 ct/kWh}\n"
                + "batteries: [{capacity_kwh: 5, power_kw: 3, round_trip_efficiency: 90%" + batteryKeys
                + "}]\nstrategies: [{horizon: 48h}]";
    }

    /** An invented year by the hour. */
    private void writeHouse() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder rows = new StringBuilder("start,load (kWh),solar (kWh)\n");
        for (int hour = 0; hour < 365 * 24; hour++) {
            double load = (hour % 24 < 6 ? 0.15 : hour % 24 < 17 ? 0.3 : 0.7) * random.nextDouble(1, 2);
            double sun = Math.max(0, -Math.cos(hour * Math.PI / 12) - 0.3 * Math.cos(hour * Math.PI / 12 / 365))
                    * random.nextDouble(3);
            rows.append(Instant.parse("2024-12-31T23:00:00Z").plusSeconds(3_600L * hour))
                    .append(String.format(Locale.ROOT, ",%.2f,%.2f\n", load, sun));
        }
        bench.write("house.csv", rows.toString());
    }

    private double cpuSeconds(Path launcher, String scenario, String command, String out) {
        bench.write("work.yaml", scenario.replace("DATA", data.toString()));
        Folders.delete(bench.path(out));
        return bench.cpuSeconds(Bench.launching(launcher, command + " --out " + out));
    }

    private static double[] mediansInTurn(DoubleSupplier one, DoubleSupplier other) {
        double[][] times = new double[2][REPEATS];
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            times[0][repeat] = one.getAsDouble();
            times[1][repeat] = other.getAsDouble();
        }
        return Stream.of(times).mapToDouble(new Median()::evaluate).toArray();
    }

    private void compare(String name, String scenario, String command) {
        double[] seconds = mediansInTurn(
                () -> cpuSeconds(Bench.LAUNCHER, scenario, command, "now"),
                () -> cpuSeconds(release, scenario, command, "then"));
        String main = scenario.isEmpty() ? "curves.csv" : "ledger.csv";
        System.out.printf(
                "%s: %.1f s, the release %.1f s, ratio %.2f; %s%n",
                name,
                seconds[0],
                seconds[1],
                seconds[0] / seconds[1],
                bench.succeeds("cmp", "-s", "now/" + main, "then/" + main)
                        ? "the same " + main
                        : scenario.isEmpty()
                                ? "other curves"
                                : String.format(
                                        Locale.ROOT, "%.3f%% of its profit", 100 * profit("now") / profit("then")));
    }

    private double profit(String out) {
        return bench.column(out + "/summary.csv", "profit").stream()
                .mapToDouble(Double::parseDouble)
                .sum();
    }

    private void contrast(String name, String harder, String easier) {
        double[] seconds = mediansInTurn(
                () -> cpuSeconds(Bench.LAUNCHER, harder, IN_PROCESS, "now"),
                () -> cpuSeconds(Bench.LAUNCHER, easier, IN_PROCESS, "now"));
        System.out.printf("%s: %.1f s and %.1f s, ratio %.1f%n", name, seconds[0], seconds[1], seconds[0] / seconds[1]);
    }
}
