package energy.lookahead.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How long Chromium takes to draw the report of a year at 15 minutes, beyond what it takes for an empty page. */
final class ReportOpening {
    private ReportOpening() {}

    static void run(Bench bench) {
        bench.write("year.yaml", MarketTimes.everyMarket());
        bench.seconds("512m", "run year.yaml --in-process --out out");
        Path empty = bench.write("empty.html", "<!DOCTYPE html>");
        System.out.printf(
                "a year at 15 minutes on five markets opens in %.2f s%n",
                Bench.median(7, () -> seconds(bench, bench.path("out/report.html")) - seconds(bench, empty)));
    }

    private static double seconds(Bench bench, Path page) {
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--window-size=1280,1000",
                "--user-data-dir=" + bench.path("browser"),
                "--screenshot=" + bench.path("page.png"),
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        return Bench.seconds(() -> {
            try {
                Process browser = new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
                if (browser.onExit().join().exitValue() != 0) {
                    throw new IllegalStateException("chromium could not draw " + page);
                }
            } catch (IOException e) {
                throw new UncheckedIOException("this benchmark needs chromium on the PATH", e);
            }
        });
    }
}
