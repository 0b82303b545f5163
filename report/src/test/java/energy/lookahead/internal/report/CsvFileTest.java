package energy.lookahead.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@name", " \t=1"})
    void aNameThatASpreadsheetWouldRunGetsAnApostrophe(String name) {
        assertThat(CsvFile.text(name)).isEqualTo("'" + name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "four-hour", "a=b"})
    void anyOtherNameIsLeftAlone(String name) {
        assertThat(CsvFile.text(name)).isEqualTo(name);
    }

    @Test
    void aTableIsUtf8WithLineFeedsAndQuotesOnlyWhereTheyAreNeeded(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("table.csv");

        CsvFile.write(file, List.of("name", "note"), rows -> rows.accept(new String[] {"Köln", "a, \"b\""}));

        assertThat(Files.readString(file)).isEqualTo("name,note\nKöln,\"a, \"\"b\"\"\"\n");
    }
}
