package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.synthetic.Sarima;
import energy.lookahead.internal.publisher.synthetic.SyntheticPrices;
import energy.lookahead.internal.scenario.market.ForecastSection;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.study.files.OutputKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes the scenario of a fitted price generator, over the span of its sample. */
public final class FittedScenario {
    public static final OutputKind KIND =
            OutputKind.startingWith("scenario of fit", "# Each seed gives other prices that look like the sample.");

    private FittedScenario() {}

    /** With no {@code forecast}, the scenario has the default one. */
    public static void write(Path file, SyntheticPrices model, Timeline sample, Optional<ForecastSettings> forecast) {
        Sarima noise = model.noise();
        String waves = model.waves().stream()
                .map(wave -> "\n      - {amplitude: %s, period_hours: %s, phase: %s}"
                        .formatted(number(wave.amplitude()), number(wave.periodHours()), number(wave.phase())))
                .collect(Collectors.joining());
        String text = """
                # Each seed gives other prices that look like the sample. The backbone repeats after the sample's length.
                seed: 1
                batteries:
                  - preset: 4h
                prices:
                  zone: "%s"
                  from: %s
                  days: %s
                  synthetic:
                    step: %s
                    mean: %s
                    noise: {ar: [%s], seasonal_ar: [%s], season: %s, variance: %s}
                    waves:%s
                """.formatted(
                        sample.zone().getId(),
                        sample.start(),
                        number(sample.intervals() * sample.intervalHours() / 24),
                        Durations.format(model.step()),
                        number(model.mean()),
                        number(noise.ar().get(0)),
                        number(noise.seasonalAr().get(0)),
                        noise.season(),
                        number(noise.variance()),
                        waves);
        try {
            Files.writeString(
                    file,
                    text
                            + forecast.map(fitted ->
                                            new Settings().put("forecast", ForecastSection.generated(fitted)) + "\n")
                                    .orElse(""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String number(double value) {
        return Decimals.rounded(value, 9);
    }
}
