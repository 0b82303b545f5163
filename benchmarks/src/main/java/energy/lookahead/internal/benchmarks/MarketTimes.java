package energy.lookahead.internal.benchmarks;

import java.time.Instant;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** A year at 15 minutes on several markets, as whole commands in 512 MB. Prices are invented, and some are negative. */
final class MarketTimes {
    private static final String WAVES =
            "waves: [{amplitude: 55, period_hours: 12, phase: -2.1}, {amplitude: 30, period_hours: 24, phase: 2.6}]";
    private static final String DAY_AHEAD = "{synthetic: {mean: 80, " + WAVES
            + ", noise: {ar: [0.97], variance: 50}, step: 15m}, zone: Europe/Berlin, from: 2025-01-01, days: 365}";
    private static final String INTRADAY =
            "{synthetic: {mean: 80, " + WAVES + ", noise: {ar: [0.9], variance: 300}, step: 15m}}";

    private static final String ENERGY = "markets: {day_ahead: {prices: " + DAY_AHEAD + "}, intraday: {prices: "
            + INTRADAY + ", gate: 30m, fee_per_mwh: 0.1}";

    private MarketTimes() {}

    /** 1 MW and 2 MWh, so many times over. */
    private static String battery(int size) {
        return String.format(
                Locale.ROOT,
                "batteries: [{capacity_mwh: %d, min_mwh: %.1f, max_mwh: %.1f, initial_mwh: %d, charge_mw: %4$d, discharge_mw: %4$d, charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 8}]%n",
                2 * size,
                0.1 * size,
                1.9 * size,
                size);
    }

    private static String reserve(String product, int mean, int stepMw) {
        return "{product: " + product + ", step_mw: " + stepMw + ", prices: {synthetic: {mean: " + mean
                + ", waves: [{amplitude: " + mean / 2 + ", period_hours: 24, phase: " + mean
                + "}], noise: {ar: [0.9], variance: " + mean * mean / 30 + "}, clip_min: 0}}}";
    }

    private static String reserves(int stepMw) {
        return ", reserves: [" + reserve("de-fcr", 60, stepMw) + ", " + reserve("de-afrr-up", 14, stepMw) + ", "
                + reserve("de-afrr-down", 12, stepMw) + "]}";
    }

    static String everyMarket() {
        return battery(1) + ENERGY + reserves(0);
    }

    static void run(Bench bench) {
        double one = seconds(bench, 5, battery(1) + "prices: " + DAY_AHEAD);
        double two = seconds(bench, 5, battery(1) + ENERGY + "}");
        System.out.printf("one market %.2f s, day-ahead and intraday %.2f s, ratio %.2f%n", one, two, two / one);
        System.out.printf("with FCR and both aFRR %.1f s%n", seconds(bench, 1, everyMarket()));
        System.out.printf(
                "30 days of that for 10 MW, in whole MW %.1f s%n",
                seconds(bench, 1, battery(10) + ENERGY.replace("days: 365", "days: 30") + reserves(1)));
    }

    /** The same battery by itself and beside a solar farm whose connection binds, in turn. The sun is invented. */
    static void solarFarm(Bench bench) {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder sun = new StringBuilder("start,solar (MW)\n");
        Instant start = Instant.parse("2024-12-01T00:00:00Z");
        double clearness = 1;
        for (int step = 0; step < 96 * 400; step++) {
            clearness = Math.max(0.1, Math.min(1, clearness + 0.05 * random.nextGaussian()));
            double height = -Math.cos(step * Math.PI / 48) - 0.3 * Math.cos(step * Math.PI / 48 / 365);
            sun.append(start.plusSeconds(900L * step))
                    .append(',')
                    .append(Math.rint(3000 * clearness * Math.max(0, height)) / 1000)
                    .append('\n');
        }
        bench.write("sun.csv", sun.toString());
        String alone = battery(1) + ENERGY + "}\n";
        double[][] times = new double[2][7];
        for (int repeat = 0; repeat < times[0].length; repeat++) {
            times[0][repeat] = seconds(bench, 1, alone);
            times[1][repeat] =
                    seconds(bench, 1, alone + "site: {generation: sun.csv, export_limit_mw: 2, import_limit_mw: 2}");
        }
        double battery = new Median().evaluate(times[0]);
        double farm = new Median().evaluate(times[1]);
        System.out.printf(
                "the battery alone %.2f s, beside a solar farm %.2f s, ratio %.2f%n", battery, farm, farm / battery);
    }

    private static double seconds(Bench bench, int repeats, String scenario) {
        bench.write("markets.yaml", scenario);
        return Bench.median(repeats, () -> bench.seconds("512m", "run markets.yaml --in-process --out out"));
    }
}
