package energy.lookahead.internal.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageTest {
    @ParameterizedTest
    @ValueSource(strings = {"run/report.js", "compare.js", "sweep.js"})
    void aReportHoldsItsModulesAndMayLoadNothing(String script, @TempDir Path folder) throws IOException {
        Page.write(folder, script, List.of());

        assertThat(Files.readString(folder.resolve(Page.FILE)))
                .contains("default-src 'none'", "connect-src 'none'")
                .contains("$modules['page.js'] = ", "$modules['" + script + "'] = ");
    }

    @Test
    void theDashboardMayAskOnlyItsOwnServer() {
        assertThat(Page.live("dashboard.js")).contains("default-src 'none'", "connect-src 'self'");
    }

    @Test
    void aNameCannotCloseTheElementThatHoldsTheData(@TempDir Path folder) throws IOException {
        Page.write(folder, "compare.js", List.of("</script><b>"));

        assertThat(Files.readString(folder.resolve(Page.FILE)))
                .contains("id=\"data\">[\"\\u003c/script>\\u003cb>\"]</script>");
    }

    @Test
    void timesAreEpochMillisecondsAndDurationsAreHours() {
        assertThat(Page.json(List.of(Instant.ofEpochSecond(2), Duration.ofMinutes(90))))
                .isEqualTo("[2000,1.5]");
    }

    @Test
    void aChartGetsFiveDecimalsBelowTenAndTwoFromThereOn() {
        double[] values = {9.1234567, -10.1234567, Double.NaN};

        assertThat(Page.numbers(3, i -> values[i])).containsExactly(9.12346, -10.12, null);
    }
}
