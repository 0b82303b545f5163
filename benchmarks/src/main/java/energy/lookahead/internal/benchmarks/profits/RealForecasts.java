package energy.lookahead.internal.benchmarks.profits;

import java.util.List;
import java.util.Map;

/**
 * The markets with real forecasts, as scenario lines relative to a data folder. The controller's constants were chosen
 * with Finland's first half-year and the DNN's 2016 in view, so the periods after those are also listed alone.
 */
public final class RealForecasts {
    static final String AEMO = """
            prices: {file: forecasts/aemo-sa1-2021-01-actual.csv, resolution: 30m}
            forecast: {file: forecasts/aemo-sa1-2021-01-vintages.csv}""";

    public static final List<Map.Entry<String, String>> SCENARIOS = List.of(
            Map.entry("Finland 2025", finland("")),
            Map.entry("Finland from July", finland(", from: 2025-07-01")),
            Map.entry("DNN 2016-17", epftoolbox("DNN Ensemble", "")),
            Map.entry("DNN 2017", epftoolbox("DNN Ensemble", ", from: 2017-01-01")),
            Map.entry("LEAR 2016-17", epftoolbox("LEAR Ensemble", "")),
            Map.entry("AEMO SA1", AEMO));

    private RealForecasts() {}

    private static String finland(String period) {
        return "prices: {file: prices/entsoe-fi-2025.csv, resolution: 1h" + period
                + "}\nforecast: {file: forecasts/finland-2025-vintages.csv, scale: 7.96812749}";
    }

    private static String epftoolbox(String model, String period) {
        return "prices: {file: forecasts/epftoolbox-de.csv, series: Real price, zone: UTC" + period
                + "}\nforecast: {issued_at: '12:00', series: " + model + "}";
    }
}
