package energy.lookahead.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/**
 * Runs small scenarios that use what most commands use. The start script runs this class once, to make Java's class-data archive
 * from the classes that it loads.
 */
public final class Rehearsal {
    private static final String MARKETS = """
        markets:
          day_ahead: {prices: {file: prices.csv, series: auction, zone: Europe/Berlin, from: 2024-03-03}}
          intraday: {prices: {file: prices.csv, series: intraday}, gate: 30m}
          reserves: [{product: de-fcr, step_mw: 1, prices: {synthetic: {mean: 60}}}]
        batteries: [{power_mw: 10, hours: 2, round_trip_efficiency: 90%}]
        """;

    private static final String SITE = """
        site: {load: {file: prices.csv, series: load, from: 2024-03-03}}
        tariff: {buy: {"00:00": 7 ct/kWh, "05:00": 28 ct/kWh}, sell: 15 ct/kWh}
        batteries: [{capacity_kwh: 5, power_kw: 3, max_cycles_per_day: 1}]
        """;

    private Rehearsal() {}

    /** The only argument is an empty folder to work in. Exits with 1 if a command fails. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        StringBuilder rows = new StringBuilder("start,auction (EUR/MWh),intraday (EUR/MWh),load (kW)\n");
        for (int hour = 0; hour < 5 * 24; hour++) {
            rows.append(Instant.parse("2024-02-29T23:00:00Z").plusSeconds(3_600L * hour))
                    .append("," + (hour * 7 % 24 * 5 - 9) + ".5," + hour * 5 % 24 * 4 + ",0.5\n");
        }
        Files.writeString(folder.resolve("prices.csv"), rows);
        String markets =
                Files.writeString(folder.resolve("markets.yaml"), MARKETS).toString();
        String site = Files.writeString(folder.resolve("site.yaml"), SITE).toString();
        String out = folder.resolve("out").toString();
        Main.setUpLogs(false);
        PrintWriter printed = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        boolean failed = Main.execute(printed, printed, "run", markets, "--in-process", "--out", out) != 0
                || Main.execute(printed, printed, "run", site, "--in-process", "--out", out) != 0
                || Main.execute(printed, printed, "run", "--in-process", "--out", out) != 0;
        System.exit(failed ? 1 : 0);
    }
}
