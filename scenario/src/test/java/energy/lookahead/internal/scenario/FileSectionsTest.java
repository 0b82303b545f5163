package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.publisher.HistoricalPrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSectionsTest {
    @TempDir
    Path folder;

    private double[] read(String table) throws IOException {
        Files.writeString(folder.resolve("p.csv"), table);
        var scenario = ScenarioFile.parse(folder.resolve("s.yaml"), "{prices: {file: p.csv}, batteries: [4h]}");
        return ((HistoricalPrices) scenario.market().prices()).series().prices();
    }

    @Test
    void readsTheRepeatedHourOfSmard() throws IOException {
        assertThat(
                        read(
                                "Datum von;Datum bis;Belgien [€/MWh]\n26.10.2025 02:00;26.10.2025 03:00;1.000,5\n26.10.2025 02:00;26.10.2025 03:00;-2,5\n"))
                .containsExactly(1000.5, -2.5);
    }

    @Test
    void namesAMissingHour() {
        assertThatThrownBy(() -> read("start,price\n2024-03-01T00:00Z,1\n2024-03-01T01:00Z,2\n2024-03-01T03:00Z,3\n"))
                .hasMessageContaining("no price from 2024-03-01T02:00:00Z");
    }
}
