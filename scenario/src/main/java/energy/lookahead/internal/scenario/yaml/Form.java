package energy.lookahead.internal.scenario.yaml;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the value of a key may look like. */
public sealed interface Form permits Quantity, Scalar, Keys, Form.Words, Form.Many, Form.Either {
    record Words(List<String> words) implements Form {}

    /** A list, or a single entry that stands for a list of one. */
    record Many(Form entry) implements Form {}

    record Either(List<Form> forms) implements Form {}

    static Form words(Collection<String> words) {
        return new Words(List.copyOf(words));
    }

    static Form words(Class<? extends Enum<?>> type) {
        return words(Stream.of(type.getEnumConstants()).map(Settings::text).toList());
    }

    static Form many(Form entry) {
        return new Many(entry);
    }

    static Form either(Form... forms) {
        return new Either(List.of(forms));
    }

    /** This form, or one word in its place, such as {@code auto}. */
    default Form or(String word) {
        return either(this, words(List.of(word)));
    }

    /** What a number in this form measures. It is empty if the form takes no number. */
    default Optional<Quantity> quantity() {
        if (this instanceof Either either) {
            return either.forms.stream()
                    .flatMap(form -> form.quantity().stream())
                    .findFirst();
        } else if (this instanceof Many many) {
            return many.entry.quantity();
        }
        return this instanceof Quantity quantity ? Optional.of(quantity) : Optional.empty();
    }
}
