package energy.lookahead.internal.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "10, 20,10 # 10;20",
                "1..3,8 # 1;2;3;8",
                "10..45:10 # 10;20;30;40",
                "0.1..0.3 # 0.1;0.2;0.3",
                "-1..1 # -1;0;1",
                "85..95%:5 # 85%;90%;95%",
                "5 kWh..10 kWh:2.5 kWh # 5 kWh;7.5 kWh;10 kWh",
                "12h..1d:6h # 12h;18h;24h",
                "30m..90m # 30m;1h;90m",
                "../a.csv,1/../2,o'b.csv,c.csv # ../a.csv;1/../2;o'b.csv;c.csv",
                "[2h, 4h],{a: [1,2]} # [2h, 4h];{a: [1,2]}",
                "max(price, 1) == 2,\"a,b\" # max(price, 1) == 2;\"a,b\""
            })
    void valuesAreListedOrCounted(String text, String values) {
        assertThat(Axis.parse("key=" + text).values()).containsExactly(values.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "key # must be KEY=VALUES",
                "key=1,,2 # an empty value",
                "key=3..1 # must rise",
                "key=1..2:0 # must rise",
                "key=1..2:-1 # must rise",
                "key=1..1000000 # at most 2000 steps",
                "key=500 kWh..2 MWh # one unit"
            })
    void badValuesAreRefused(String text, String message) {
        assertThatThrownBy(() -> Axis.parse(text)).hasMessageContaining(message);
    }
}
