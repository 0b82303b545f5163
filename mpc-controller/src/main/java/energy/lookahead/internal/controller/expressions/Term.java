package energy.lookahead.internal.controller.expressions;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A part of an expression. A condition's value is 1 or 0, and any value is NaN while it is not known. */
public record Term<T>(Type type, ToDoubleFunction<T> value) {
    /** Whole and decimal numbers are one type. */
    public enum Type {
        NUMBER,
        CONDITION
    }

    public static <T> Term<T> number(ToDoubleFunction<T> value) {
        return new Term<>(Type.NUMBER, value);
    }

    public static <T> Term<T> condition(Predicate<T> holds) {
        return new Term<>(Type.CONDITION, subject -> truth(holds.test(subject)));
    }

    static double truth(boolean holds) {
        return holds ? 1 : 0;
    }

    Term<T> choosing(Term<T> then, Term<T> otherwise) {
        return new Term<>(then.type, subject -> {
            double holds = value.applyAsDouble(subject);
            return Double.isNaN(holds) ? holds : (holds == 1 ? then : otherwise).value.applyAsDouble(subject);
        });
    }

    Term<T> among(List<Term<T>> entries) {
        return new Term<>(Type.CONDITION, subject -> {
            double wanted = value.applyAsDouble(subject);
            double found = 0;
            for (Term<T> entry : entries) {
                double other = entry.value.applyAsDouble(subject);
                if (other == wanted) {
                    return 1;
                }
                found = Double.isNaN(other) || Double.isNaN(wanted) ? Double.NaN : found;
            }
            return found;
        });
    }
}
