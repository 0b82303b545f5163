package examples.java;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** A forecaster for {@code piped.yaml}: every six hours, one JSON line with the next 24 hourly prices. */
public final class PipeForecasts {
    private PipeForecasts() {}

    public static void main(String[] arguments) {
        Instant start = Instant.parse("2024-03-01T00:00:00Z");
        for (int hour = 0; hour < 72; hour += 6) {
            Instant issued = start.plus(Duration.ofHours(hour));
            List<Double> prices = IntStream.range(hour, hour + 24)
                    .mapToObj(later -> 65 + 10 * Math.sin(2 * Math.PI * later / 24))
                    .toList();
            System.out.printf("{\"issued\": \"%s\", \"start\": \"%s\", \"prices\": %s}%n", issued, issued, prices);
        }
    }
}
