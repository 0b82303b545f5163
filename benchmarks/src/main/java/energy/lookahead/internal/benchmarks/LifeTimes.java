package energy.lookahead.internal.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Fifteen years on Germany's prices of 2024, beside one run of that year. */
final class LifeTimes {
    private static final int REPEATS = 3;
    private static final String SCENARIO = """
            markets: {day_ahead: {prices: {file: 'DATA/prices/smard-de-2024.csv', series: Deutschland/Luxemburg}}}
            batteries: [{power_mw: 10, hours: 2, round_trip_efficiency: 88%, ageing: AGEING}]
            investment: {years: 15, capex_per_kwh: 180, opex_share: 2%, revenue_change_per_year: -2%TERMS}
            """;
    private static final String DATASHEET = "{cycles: 7000, end_health: 70%, calendar_fade_per_year: 1%}";

    private LifeTimes() {}

    static void run(Bench bench, Path data) {
        String scenario = SCENARIO.replace("DATA", data.toAbsolutePath().toString());
        Map<String, String> lives = new LinkedHashMap<>();
        lives.put("datasheet", scenario.replace("AGEING", DATASHEET).replace("TERMS", ""));
        lives.put("nmc", scenario.replace("AGEING", "nmc").replace("TERMS", ""));
        lives.put(
                "datasheet, warranty and renewal",
                scenario.replace("AGEING", DATASHEET)
                        .replace(
                                "TERMS",
                                ", max_cycles_per_year: 500, renewal: {below_health: 75%, cost_per_kwh: 120}"));
        lives.forEach((name, text) -> {
            bench.write("life.yaml", text);
            double run = seconds(bench, "run life.yaml --in-process --out run");
            double given = seconds(bench, "invest life.yaml --out life");
            double best = seconds(bench, "invest life.yaml --set investment.wear_cost=best --out life");
            System.out.printf(
                    "%s: run %.1f s; invest %.1f s, ratio %.1f; with best %.1f s, ratio %.1f%n",
                    name, run, given, given / run, best, best / run);
        });
    }

    private static double seconds(Bench bench, String command) {
        return Bench.median(REPEATS, () -> bench.seconds("512m", command));
    }
}
