package energy.lookahead.internal.system.browser;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reports of a run, a sweep and a comparison share: tables, axes and tooltips, on a phone and on paper. */
class LayoutIT extends WithReport {
    private static final String TWO_BATTERIES = "prices: {synthetic: da-1, days: 4}\nbatteries: [2h, 8h]";

    private void write(String command) {
        List<String> options = switch (command) {
            case "run" -> List.of("--in-process");
            case "sweep" -> List.of("--seeds", "3");
            default -> List.of("--seeds", "3", "--vary", "strategies.horizon=3h,6h", "--vary", "tariff.buy_fee=0,5");
        };
        Sandbox.execute(command, box.write("s.yaml", TWO_BATTERIES), options, "--out", box.path("out"))
                .succeeded();
    }

    @Test
    void itFitsAPhoneAndAPage() {
        box.run(Scenarios.MARKETS_AND_BIDS).succeeded();
        String overflow =
                "[...document.querySelectorAll('section, canvas')].filter(each => each.getBoundingClientRect().right > innerWidth).length";
        open();
        browser.emulate(700, "print");
        assertThat(browser.evaluate(overflow)).isEqualTo(0L);
        assertThat(browser.text("main")).contains("Profit per MW-year").doesNotContain("Show forecasts");
        browser.emulate(360, "screen");
        open();
        assertThat(browser.evaluate(overflow)).isEqualTo(0L);
        assertThat(browser.evaluate("document.documentElement.scrollWidth <= 360"))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "sweep", "compare"})
    void everyCellOfATableShowsOnAPhone(String command) {
        write(command);
        open();
        assertThat(browser.text("thead")).contains("profit");
        assertThat(browser.evaluate("document.querySelector('thead').checkVisibility()"))
                .isEqualTo(true);

        browser.emulate(360, "screen");
        open();
        browser.assertNoCellIsCutOff();
        assertThat(
                        browser.evaluate(
                                "[...document.querySelectorAll('td')].some(cell => getComputedStyle(cell, '::before').content === '\"profit\"')"))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(ints = {1280, 360})
    void anAxisOfCloseValuesNamesEachTickDifferently(int width) {
        browser.emulate(width, "screen");
        box.prices(0, 11_200);
        Sandbox.execute(
                        "compare",
                        box.write(
                                "s.yaml",
                                "prices: {file: prices.csv}\nforecast: perfect\nbatteries: [{power_mw: 1, hours: 1, initial_mwh: 0}]"),
                        "--vary",
                        "tariff.sell_fee=0,2,4",
                        "--out",
                        box.path("out"))
                .succeeded();
        open();

        assertThat(browser.labelsIn("overview").stream().filter(label -> label.endsWith("K")))
                .contains("11.2K", "11.196K")
                .doesNotHaveDuplicates();
    }

    @Test
    void anAxisOfDaysNamesEachMonthOnce() {
        box.run("prices: {synthetic: da-1, days: 402}\nbatteries: [2h]\nstrategies: [{policy: daily}]")
                .succeeded();
        open();
        assertThat(browser.labelsIn("heat-map")).contains("Mar 2024").doesNotHaveDuplicates();
    }

    @Test
    void aTooltipGivesAnIntervalInOneRow() {
        write("compare");
        open();
        browser.pointAt("leads", 0, 5.9);
        assertThat(browser.awaitTooltip().lines().filter(row -> row.startsWith("95% interval")))
                .singleElement()
                .asString()
                .matches("95% interval \\S+ to \\S+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "sweep", "compare"})
    void noTooltipIsPrinted(String command) {
        write(command);
        open();
        browser.assertNoTooltipIsPrinted();
    }
}
