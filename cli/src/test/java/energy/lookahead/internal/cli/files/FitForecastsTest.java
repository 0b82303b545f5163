package energy.lookahead.internal.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.scenario.ScenarioFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitForecastsTest extends InSandbox {
    private static final String FLEET = """
            batteries: [{power_mw: 1, hours: 2, round_trip_efficiency: 90%}, {power_mw: 1, hours: 4, round_trip_efficiency: 90%}, {power_mw: 1, hours: 8, round_trip_efficiency: 90%}]
            strategies: [{horizon: 72h}]
            """;

    private Outcome fit(Object... arguments) {
        return Sandbox.execute("fit", List.of(arguments), "--harmonics=2", "--out", box.path("fitted.yaml"));
    }

    private String fittedForecast() {
        String text = box.read("fitted.yaml");
        return text.substring(text.indexOf("\nforecast:"));
    }

    private double[] points(String scenario) {
        box.run(FLEET + scenario).succeeded();
        double[] perfect = box.summary("perfect_foresight_profit");
        double[] profit = box.summary("profit");
        return IntStream.range(0, perfect.length)
                .mapToDouble(i -> 100 * profit[i] / perfect[i])
                .toArray();
    }

    /** The fit has not seen these seeds. */
    private void earnsAsTheRealForecastDoes(String prices, String realForecast) {
        double[] fitted = new double[3];
        for (int seed = 101; seed <= 104; seed++) {
            double[] points = points(prices + fittedForecast() + "seed: " + seed);
            Arrays.setAll(fitted, i -> fitted[i] + points[i] / 4);
        }
        assertThat(fitted).containsExactly(points(prices + realForecast), within(1.5));
    }

    @Test
    void finland() {
        Path prices = Sandbox.shared("data/prices/entsoe-fi-2025.csv");
        Path forecasts = Sandbox.shared("data/forecasts/finland-2025-vintages.csv");
        fit(prices, "--resolution=1h", "--forecasts", forecasts, "--forecast-scale=7.96812749")
                .succeeded();
        earnsAsTheRealForecastDoes(
                "prices: {file: '" + prices + "', resolution: 1h}",
                "\nforecast: {file: '" + forecasts + "', scale: 7.96812749}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DNN Ensemble", "LEAR 56"})
    void germany(String model) {
        Path file = Sandbox.shared("data/forecasts/epftoolbox-de.csv");
        fit(
                        file,
                        "--series=Real price",
                        "--zone=UTC",
                        "--forecasts",
                        file,
                        "--forecast-series",
                        model,
                        "--issued-at=12:00")
                .succeeded();
        earnsAsTheRealForecastDoes(
                "prices: {file: '" + file + "', series: Real price, zone: UTC}",
                "\nforecast: {issued_at: '12:00', series: " + model + "}");
    }

    /** Writes the prices and the forecasts of a scenario as files. */
    private void export(String scenario) {
        StringBuilder forecasts = new StringBuilder("issued,start,price\n");
        DoubleStream.Builder prices = DoubleStream.builder();
        ScenarioFile.read(box.write("made.yaml", scenario + "\nbatteries: [4h]"))
                .feed()
                .observedBy(tick -> {
                    Stream.ofNullable(tick.observed()).forEach(observed -> prices.add(observed.price()));
                    for (Forecast forecast : tick.forecasts()) {
                        for (int step = 0; step < forecast.prices().length; step++) {
                            forecasts.append(
                                    forecast.issued() + "," + forecast.start().plusSeconds(3600L * step) + ","
                                            + Decimals.fixed(forecast.prices()[step], 4) + "\n");
                        }
                    }
                })
                .drain();
        box.prices(prices.build().toArray());
        box.write("forecasts.csv", forecasts.toString());
    }

    @Test
    void aKnownErrorIsRecoveredAndShownBesideTheRealOne() {
        export("""
                seed: 77
                prices: {synthetic: da-1, days: 300}
                forecast: {every: 6h, length: 30h, error: {rho: 0.8, bias: 3, by_lead: [{lead: 0, sigma: 4}, {lead: 12h, sigma: 15, shrink: 0.5}]}}""");
        String printed = fit(box.path("prices.csv"), "--forecasts", box.path("forecasts.csv"))
                .succeeded()
                .out();
        assertThat(printed)
                .contains("come every 6h and reach 30h ahead")
                .containsPattern("(?m)^24 to 30 h +1[56]\\.\\d\\d +1[56]\\.\\d\\d ");

        ErrorModel error =
                ScenarioFile.read(box.path("fitted.yaml")).market().forecast().error();
        assertThat(error.bias()).isCloseTo(3, within(0.4));
        assertThat(error.offsetShare() + (1 - error.offsetShare()) * error.rho())
                .isCloseTo(0.8, within(0.08));
        assertThat(error.byLead()).allSatisfy(band -> {
            boolean far = band.lead().toHours() >= 12;
            assertThat(band.sigma()).isCloseTo(far ? 15 : 4, withinPercentage(8));
            assertThat(band.shrink()).isCloseTo(far ? 0.5 : 0, within(0.05));
        });
    }

    @Test
    void forecastsThatAreRightHaveNoError() {
        export("prices: {synthetic: da-1, days: 4}\nforecast: {model: perfect, every: 12h, length: 24h}");
        fit(box.path("prices.csv"), "--forecasts", box.path("forecasts.csv")).succeeded();
        assertThat(ScenarioFile.read(box.path("fitted.yaml"))
                        .market()
                        .forecast()
                        .error()
                        .byLead())
                .allMatch(band -> band.sigma() == 0 && band.shrink() == 0);
    }

    @Test
    void badForecastsAreRefusedByName() {
        export("prices: {synthetic: da-1, days: 4}\nforecast: {every: 48h}");
        Path prices = box.path("prices.csv");
        fit(prices, "--forecasts", box.path("forecasts.csv")).refused("at least 3 forecasts");
        fit(prices, "--forecasts", prices).refused("--forecast-series");
        fit(prices, "--forecasts", box.write("plain.csv", box.read("prices.csv")))
                .refused("no column says when the forecasts were issued");
        fit(prices, "--forecasts", box.path("plain.csv"), "--issued-at=noon").refused("must be a time of day");
        assertThat(fit(prices, "--issued-at=12:00").err())
                .startsWith("error: Missing required argument(s): --forecasts");
        assertThat(box.path("fitted.yaml")).doesNotExist();
    }
}
