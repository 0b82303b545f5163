package energy.lookahead.internal.system.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import energy.lookahead.internal.system.support.Product;
import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. A test that opens one is skipped where there is none, except in CI. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser() {
        File chromium = onPath("chromium");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--lang=en-US",
                        "--disable-dev-shm-usage",
                        "--window-size=1280,1400");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) {
        Optional<File> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
        assumeTrue(found.isPresent() || System.getenv("CI") != null, "skipped: " + program + " is not on the PATH");
        return found.orElseThrow();
    }

    void open(Object url) {
        driver.get(url.toString());
    }

    /** The text of the first element that matches; empty if none does. */
    String text(String selector) {
        return (String) driver.executeScript("return document.querySelector(arguments[0])?.innerText ?? ''", selector);
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    /** The number of points in each named series of a chart. */
    Map<String, Long> series(int chart) {
        return series("document.querySelectorAll('.chart')[" + chart + "]");
    }

    /** Likewise, of the chart in the section with this id. */
    Map<String, Long> seriesIn(String id) {
        return series("document.querySelector('#" + id + " .chart')");
    }

    /** Evaluates {@code call} on the chart in the section with this id. */
    Object onChart(String id, String call) {
        return evaluate("echarts.getInstanceByDom(document.querySelector('#" + id + " .chart'))." + call);
    }

    /** The texts that are drawn in the chart of this section, but for any that its left edge cuts off. */
    List<String> labelsIn(String id) {
        return ((List<?>)
                        onChart(
                                id,
                                "getZr().storage.getDisplayList(true).filter(each => each.type === 'tspan' && each.transformCoordToGlobal(each.getBoundingRect().x, 0)[0] >= 0).map(each => each.style.text)"))
                .stream().map(String.class::cast).toList();
    }

    /** Moves the mouse to this value of the horizontal axis, halfway up a panel of the section's chart. */
    Actions pointAt(String id, int panel, double value) {
        List<?> point = (List<?>)
                driver.executeScript("""
                const [element, panel, value] = arguments;
                const chart = echarts.getInstanceByDom(element);
                const { y, height } = chart.getModel().getComponent('grid', panel).coordinateSystem.getRect();
                scrollBy(0, element.getBoundingClientRect().y + y + height / 2 - innerHeight / 2);
                const corner = element.getBoundingClientRect();
                return [corner.x + chart.convertToPixel({ xAxisIndex: panel }, value), corner.y + y + height / 2].map(Math.round);
                """, driver.findElement(By.cssSelector("#" + id + " .chart")), panel, value);
        new Actions(driver, Duration.ZERO)
                .moveToLocation(((Long) point.get(0)).intValue(), ((Long) point.get(1)).intValue())
                .perform();
        return new Actions(driver);
    }

    /** The tooltip at a time on the market's clock, in a panel of the chart of operation. Its axis reads that clock as UTC. */
    String tooltipAt(int panel, String localTime) {
        pointAt("operation", panel, (double) Instant.parse(localTime + ":00Z").toEpochMilli());
        return awaitTooltip();
    }

    /** The tooltip that shows, with a line for each of its rows; empty if none does. */
    private String tooltip() {
        return (String) evaluate(
                "[...document.querySelectorAll('.chart > div:not(:first-child)')].filter(each => each.checkVisibility({ visibilityProperty: true }))"
                        + ".map(each => each.innerText.replaceAll('\\t', ' ')).join('').trim()");
    }

    String awaitTooltip() {
        Product.until("a tooltip", () -> !tooltip().isEmpty());
        return tooltip();
    }

    /** Types into a field from its start. */
    void type(String selector, String keys) {
        driver.executeScript("document.activeElement.blur()");
        driver.findElement(By.cssSelector(selector)).sendKeys(keys);
    }

    void press(String button) {
        driver.findElement(By.xpath("//button[. = '" + button + "']")).click();
    }

    void reload() {
        driver.navigate().refresh();
    }

    void click(String label) {
        driver.executeScript(
                "[...document.querySelectorAll('label')].find(each => each.innerText.includes(arguments[0])).click()",
                label);
    }

    /** Lays the page out for a screen or paper of this width; 0 for the window's. */
    void emulate(int width, String media) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 0, "deviceScaleFactor", 0, "mobile", false));
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", media));
    }

    private Map<String, Long> series(String element) {
        Map<String, Long> points = new LinkedHashMap<>();
        for (Object entry : (List<?>) evaluate("echarts.getInstanceByDom(" + element
                + ").getOption()?.series.map(s => [s.name ?? '', s.data.length]) ?? []")) {
            points.merge((String) ((List<?>) entry).get(0), (Long) ((List<?>) entry).get(1), Long::sum);
        }
        return points;
    }

    void choose(int picker, int option) {
        driver.findElements(By.tagName("select"))
                .get(picker)
                .findElements(By.tagName("option"))
                .get(option)
                .click();
    }

    /** No script error, no blocked request, and no markup from a name, even in a tooltip. */
    void assertClean() {
        for (WebElement chart : driver.findElements(By.className("chart"))) {
            driver.executeScript("arguments[0].scrollIntoView()", chart);
            Actions pointer = new Actions(driver);
            for (int fifths = -1; fifths <= 1; fifths++) {
                pointer.moveToElement(chart, 0, fifths * chart.getSize().getHeight() / 5);
            }
            pointer.perform();
        }
        assertThat(driver.findElements(By.tagName("img"))).isEmpty();
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    void assertNoCellIsCutOff() {
        assertThat(
                        (List<?>)
                                evaluate(
                                        "[...document.querySelectorAll('td')].filter(cell => cell.scrollWidth > cell.clientWidth"
                                                + " || cell.getBoundingClientRect().right > cell.closest('section').getBoundingClientRect().right).map(cell => cell.innerText)"))
                .isEmpty();
    }

    /** Prints the page with the mouse on each chart in turn. The paper must get the chart as it is with no mouse on it. */
    void assertNoTooltipIsPrinted() {
        String picture = "[...arguments[0].querySelectorAll('canvas')].map(canvas => canvas.toDataURL()).join()";
        for (WebElement chart : driver.findElements(By.className("chart"))) {
            driver.executeScript("""
                    arguments[0].scrollIntoView({ block: 'center' });
                    window.plain = %1$s;
                    addEventListener('beforeprint', () => (window.printedPlain = plain === %1$s), { once: true });
                    """.formatted(picture), chart);
            new Actions(driver).moveToElement(chart, 20, 20).moveByOffset(5, 5).perform();
            driver.executeCdpCommand("Page.printToPDF", Map.of("pageRanges", "1"));
            assertThat(evaluate("printedPlain")).isEqualTo(true);

            new Actions(driver).moveToElement(chart, 20, 20).moveByOffset(5, 5).perform();
            driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
            assertThat(tooltip()).isEmpty();
            driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
            new Actions(driver).moveToLocation(0, 0).perform();
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
