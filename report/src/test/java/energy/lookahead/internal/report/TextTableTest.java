package energy.lookahead.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
    @Test
    void textIsFlushLeftAndFiguresAreFlushRight() {
        TextTable table = new TextTable(1, List.of("name", "profit", "share"));
        table.add(List.of("four-hour", Figures.fixed(5, 2), Figures.percent(0.125, 1)));
        table.add(List.of("idle", Figures.formatted("%,.0f", 1_234_567), Figures.percent(Double.NaN, 1)));
        table.add(List.of("empty", "", ""));

        assertThat(table.toString()).isEqualTo("""
                name          profit  share
                four-hour       5.00  12.5%
                idle       1,234,567      -
                empty
                """);
    }
}
