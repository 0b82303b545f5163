package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the key tables of {@code docs/scenario.md} to the declarations. */
class ReferenceTablesTest {
    /** The block that each table describes, in the page's order. */
    private static final List<String> TABLES = List.of(
            "top",
            "prices",
            "prices",
            "synthetic",
            "markets",
            "reserve",
            "site",
            "forecast",
            "error",
            "feed",
            "settlement",
            "battery",
            "ageing",
            "strategy",
            "investment");

    private static final Pattern CODE = Pattern.compile("`([^`]+)`");

    /** A default that is a number, or one word in code. Any other is told in prose. */
    private static final Pattern LITERAL = Pattern.compile("[\\d.]+|`[^` ]+`");

    /** @param usual the default, as the table gives it */
    private record Row(Keys<?> block, String key, String usual) {}

    private static List<Row> rows() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("lookahead.root"), "docs", "scenario.md"));
        List<String> tables = Stream.of(page.split("\\R\\R"))
                .filter(paragraph -> paragraph.matches("(?s)\\| key[^|]*\\| default \\|.*"))
                .toList();
        assertThat(tables).hasSameSizeAs(TABLES);
        Map<String, Keys<?>> blocks = new JsonSchema(ScenarioFile.KEYS).blocks();
        List<Row> rows = new ArrayList<>();
        for (int table = 0; table < tables.size(); table++) {
            Keys<?> outer = blocks.getOrDefault(TABLES.get(table), ScenarioFile.KEYS);
            Keys<?> inner = outer;
            for (String line : tables.get(table).lines().skip(2).toList()) {
                String[] cells = line.split("\\|", -1);
                List<String> keys = CODE.matcher(cells[1])
                        .results()
                        .map(code -> code.group(1))
                        .toList();
                List<String> defaults = List.of(cells[2].strip().split(", ", -1));
                // "its `gate`" is a key of the block in the row above.
                boolean nested = cells[1].startsWith(" its ");
                inner = nested ? inner : blocks.getOrDefault(keys.get(0), outer);
                for (int i = 0; i < keys.size(); i++) {
                    String usual = defaults.size() == keys.size() ? defaults.get(i) : cells[2].strip();
                    rows.add(new Row(nested ? inner : outer, keys.get(i), usual));
                }
            }
        }
        return rows;
    }

    @Test
    void eachRowIsOfADeclaredKey() throws IOException {
        assertThat(rows()).allSatisfy(row -> assertThat(row.block.names()).contains(row.key));
    }

    @Test
    void eachKeyOfABatteryHasARowOrIsATwinInKilowatts() throws IOException {
        List<Row> rows = rows().stream()
                .filter(row -> row.block.title().equals("battery"))
                .toList();
        assertThat(rows)
                .map(Row::key)
                .containsAll(rows.get(0).block.names().stream()
                        .filter(name -> !name.contains("_kw"))
                        .toList());
    }

    @Test
    void aDefaultIsTheDeclaredOne() throws IOException {
        List<Row> compared = rows().stream()
                .filter(row -> LITERAL.matcher(row.usual).matches()
                        && row.block.get(row.key).usual().isPresent())
                .toList();
        assertThat(compared).hasSizeGreaterThan(40).allSatisfy(row -> {
            Object declared = row.block.get(row.key).usual().orElseThrow();
            String told = row.usual.replace("`", "");
            if (declared instanceof Duration duration) {
                assertThat(told.equals("0") ? Duration.ZERO : Durations.parse(told))
                        .as(row.key)
                        .isEqualTo(duration);
            } else {
                assertThat(row.key + ": " + told)
                        .isEqualTo(new Settings().put(row.key, declared).toString());
            }
        });
    }
}
