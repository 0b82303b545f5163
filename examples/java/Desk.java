package examples.java;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Stands in for a trading desk, until Ctrl-C. It writes two days of invented prices, and then each minute's price soon after that minute has
 * ended, into a file for each day. Its battery follows a rule of its own, and reports its level every five seconds.
 *
 * <p>{@code java examples/java/Desk.java [FOLDER]}
 */
public final class Desk {
    private static final Duration BETWEEN_READINGS = Duration.ofSeconds(5);
    private static final Duration CYCLE = Duration.ofMinutes(30);

    private Desk() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(arguments.length > 0 ? arguments[0] : "examples/desk-feed"));
        Instant nextPrice = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Duration.ofDays(2));
        for (boolean first = true; ; first = false) {
            Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
            for (; !nextPrice.plusSeconds(60).isAfter(now); nextPrice = nextPrice.plusSeconds(60)) {
                Path today = folder.resolve("prices-" + LocalDate.ofInstant(nextPrice, ZoneOffset.UTC) + ".csv");
                append(today, "start,price", nextPrice, price(nextPrice));
            }
            append(folder.resolve("telemetry.csv"), "time,soc_mwh", now, 0.5 + 0.45 * Math.cos(phase(now)));
            if (first) {
                System.out.println("The desk writes to " + folder);
            }
            Thread.sleep(BETWEEN_READINGS.toMillis());
        }
    }

    private static double phase(Instant time) {
        return 2 * Math.PI * (time.getEpochSecond() % CYCLE.toSeconds()) / CYCLE.toSeconds();
    }

    /** The same for a minute whenever it is asked, so that a desk that is started again only repeats its rows. */
    private static double price(Instant start) {
        return 80 + 40 * Math.sin(phase(start)) + new SplittableRandom(start.getEpochSecond()).nextDouble(-10, 10);
    }

    private static void append(Path file, String header, Instant time, double value) throws IOException {
        String row = String.format(Locale.ROOT, "%s,%.2f%n", time, value);
        Files.writeString(
                file,
                Files.exists(file) ? row : header + "\n" + row,
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }
}
