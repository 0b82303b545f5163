package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.marketdata.values.DecimalMark;
import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The edge between the numbers that are told at a glance and those that need the pattern. */
class DecimalMarkTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|0", "-7|-7", "007.50|7.5", "5.|5", ".5|0.5", "-.5|-0.5", "+5|5", "1,234.5|1234.5", "1e3|1000"})
    void aNumberIsReadWithEitherMark(String text, BigDecimal value) {
        String swapped = text.replace('.', ';').replace(',', '.').replace(';', ',');
        assertThat(DecimalMark.POINT.fits(text) && DecimalMark.COMMA.fits(swapped))
                .isTrue();
        assertThat(DecimalMark.POINT.parse(text))
                .isEqualByComparingTo(value)
                .isEqualByComparingTo(DecimalMark.COMMA.parse(swapped));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "-.",
                "--1",
                "1-",
                "1.2.3",
                "1,5",
                "1 ",
                "\u0663",
                "1234567890123456789012345678901"
            })
    void otherTextDoesNotFit(String text) {
        assertThat(DecimalMark.POINT.fits(text)).isFalse();
    }
}
