package energy.lookahead.internal.system.browser;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives the tests of a class one browser, in which each opens the report that it has written to {@code out}. */
abstract class WithReport extends InSandbox {
    static Browser browser;

    @BeforeEach
    void startBrowser() {
        browser = browser == null ? new Browser() : browser;
        browser.emulate(0, "screen");
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
            browser = null;
        }
    }

    void open() {
        browser.open(box.path("out/report.html").toUri());
    }

    /** Buys at 03:00 and sells at 18:00, Berlin's time, through the autumn's long day. One evening's price is a spike. */
    void openAnAutumn() {
        ZonedDateTime start = LocalDate.of(2024, 9, 1).atStartOfDay(ZoneId.of("Europe/Berlin"));
        box.write(
                "prices.csv",
                "start,price\n"
                        + Stream.iterate(start, time -> time.getMonthValue() < 12, time -> time.plusHours(1))
                                .map(time -> time.toInstant() + ","
                                        + (time.getHour() == 3
                                                ? 10
                                                : time.getHour() != 18
                                                        ? 40 + time.getHour() % 2
                                                        : time.getDayOfYear() == 300
                                                                ? 9_010
                                                                : time.getDayOfYear() == 280 ? 80 : 110)
                                        + "\n")
                                .collect(Collectors.joining()));
        box.run("""
                prices: {file: prices.csv, zone: Europe/Berlin}
                forecast: perfect
                batteries: [{power_mw: 1, hours: 1, max_cycles_per_day: 1}]
                strategies: [{triggers: [forecast, {soc_drift_mwh: 1}]}]
                """).succeeded();
        open();
    }
}
