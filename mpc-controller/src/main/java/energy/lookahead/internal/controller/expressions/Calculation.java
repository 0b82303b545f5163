package energy.lookahead.internal.controller.expressions;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operator or a function. Only {@code &&} and {@code ||} can be known while an operand is not.
 *
 * @param takes null for either type, as long as both operands have it
 * @param rule ignores its second value if there is one operand
 */
record Calculation(int operands, Term.@Nullable Type takes, Term.Type gives, DoubleBinaryOperator rule) {
    /** By the names that CEL's parser gives them. */
    static final Map<String, Calculation> BY_NAME = Map.ofEntries(
            Map.entry("_&&_", logic(2, (a, b) -> a == 0 || b == 0 ? 0 : a * b)),
            Map.entry("_||_", logic(2, (a, b) -> a == 1 || b == 1 ? 1 : a + b)),
            Map.entry("!_", logic(1, (a, none) -> 1 - a)),
            Map.entry("_==_", comparison(null, (a, b) -> Term.truth(a == b))),
            Map.entry("_!=_", comparison(null, (a, b) -> Term.truth(a != b))),
            Map.entry("_<_", comparison(Term.Type.NUMBER, (a, b) -> Term.truth(a < b))),
            Map.entry("_<=_", comparison(Term.Type.NUMBER, (a, b) -> Term.truth(a <= b))),
            Map.entry("_>_", comparison(Term.Type.NUMBER, (a, b) -> Term.truth(a > b))),
            Map.entry("_>=_", comparison(Term.Type.NUMBER, (a, b) -> Term.truth(a >= b))),
            Map.entry("_+_", arithmetic(2, Double::sum)),
            Map.entry("_-_", arithmetic(2, (a, b) -> a - b)),
            Map.entry("_*_", arithmetic(2, (a, b) -> a * b)),
            Map.entry("_/_", arithmetic(2, (a, b) -> b == 0 ? Double.NaN : a / b)),
            Map.entry("_%_", arithmetic(2, (a, b) -> a % b)),
            Map.entry("-_", arithmetic(1, (a, none) -> -a)),
            Map.entry("abs", arithmetic(1, (a, none) -> Math.abs(a))),
            Map.entry("min", arithmetic(2, Math::min)),
            Map.entry("max", arithmetic(2, Math::max)));

    static List<String> functions() {
        return BY_NAME.keySet().stream()
                .filter(name -> !name.contains("_"))
                .sorted()
                .toList();
    }

    private static Calculation logic(int operands, DoubleBinaryOperator rule) {
        return new Calculation(operands, Term.Type.CONDITION, Term.Type.CONDITION, rule);
    }

    private static Calculation comparison(Term.@Nullable Type takes, DoubleBinaryOperator rule) {
        return new Calculation(
                2,
                takes,
                Term.Type.CONDITION,
                (a, b) -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : rule.applyAsDouble(a, b));
    }

    private static Calculation arithmetic(int operands, DoubleBinaryOperator rule) {
        return new Calculation(operands, Term.Type.NUMBER, Term.Type.NUMBER, rule);
    }

    <T> Term<T> of(Term<T> first, @Nullable Term<T> second) {
        return new Term<>(
                gives,
                subject -> rule.applyAsDouble(
                        first.value().applyAsDouble(subject),
                        second == null ? 0 : second.value().applyAsDouble(subject)));
    }
}
