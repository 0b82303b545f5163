package energy.lookahead.internal.controller.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.text.BadInputException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    private static boolean holds(String text) {
        Map<String, Term<Double>> names =
                new TreeMap<>(Map.of("x", Term.number(x -> x), "unknown", Term.number(x -> Double.NaN)));
        return Expression.compile(text, names, (typed, known) -> Optional.empty())
                .test(7.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x == 7",
                "x == 7.0",
                "x / 2 == 3.5",
                "7 / 2 == 3.5",
                "x % 4 == 3",
                "x + 0.5 > 7",
                "x * 2 - 4 == 1e1",
                "-x < 0",
                "!(x != 7)",
                "x >= 7 && x <= 7",
                "abs(3 - x) == 4",
                "min(x, 2) + max(x, 2.5) == 9",
                "x in [1, 7.0]",
                "(x > 9 ? 1 : 2) == 2",
                "(x > 1) == true",
                "unknown > 1 || x > 1",
                "!(unknown > 1 && x > 9)",
                "x in [unknown, 7]"
            })
    void theseHold(String text) {
        assertThat(holds(text)).isTrue();
        assertThat(holds("!(" + text + ")")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "unknown > 1",
                "unknown != 1",
                "unknown == unknown",
                "unknown > 1 && x > 1",
                "unknown > 1 || x > 9",
                "max(unknown, 1) > 0",
                "unknown > 1 ? true : true",
                "unknown in [1]",
                "x in [unknown]",
                "x / 0 > 1",
                "x % 0 == 0"
            })
    void whatHangsOnAnUnknownValueHoldsNeitherWay(String text) {
        assertThat(holds(text)).isFalse();
        assertThat(holds("!(" + text + ")")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "x > 1 && y < 2 # 10 # unknown name 'y'; the names are unknown, x",
                "x > 1 and x < 2 # 7 # write && for 'and'",
                "x = 1 # 3 # write == for '='",
                "x + 1 # 3 # a number where a condition is needed",
                "1 < x < 9 # 3 # a condition where a number is needed",
                "sqrt(x) > 1 # 5 # unknown function 'sqrt'; the functions are abs, max, min",
                "abs(x, 1) > 1 # 4 # abs takes one number",
                "x == 'a' # 6 # not a number",
                "x in 3 # 6 # in needs a list",
                "[1, 2].all(y, y > 0) # 11 # no methods",
                "x.y > 1 # 2 # holds only numbers",
                "x > 1 && # 9 # it ends too soon; a value is missing"
            })
    void aMistakeIsShownWithItsPlace(String text, int column, String problem) {
        assertThatThrownBy(() -> holds(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("at column " + column + " of '" + text + "': ")
                .hasMessageContaining(problem);
    }

    @Test
    void itsSizeIsLimited() {
        assertThat(holds("x" + "+1".repeat(20) + ">1" + "&&x>1".repeat(90))).isTrue();
        assertThatThrownBy(() -> holds("x>1" + "&&x>1".repeat(100))).hasMessageContaining("over the limit of 500");
        assertThatThrownBy(() -> holds("(x+".repeat(100) + "1" + ")".repeat(100) + ">1"))
                .hasMessageContaining("nests too deeply");
    }
}
