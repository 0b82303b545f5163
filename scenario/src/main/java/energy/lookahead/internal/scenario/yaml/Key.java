package energy.lookahead.internal.scenario.yaml;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a scenario key.
 *
 * @param <T> what the key's block is read into
 * @param meaning a sentence, which editors show from the JSON Schema
 * @param usual the default; empty if there is none, or if the reader works it out from other keys
 */
public record Key<T>(
        String name, Form form, String meaning, Optional<Object> usual, boolean isRequired, Getter<T> getter) {

    /** Finds a key's value in what its block was read into. Null leaves the key out of the resolved scenario. */
    public interface Getter<T> {
        @Nullable
        Object valueIn(T read);
    }

    public static Key<Object> key(String name, Form form, String meaning) {
        return new Key<>(name, form, meaning, Optional.empty(), false, read -> null);
    }

    /** With this default, of the type that the key is read as: a {@link Double} for any quantity. */
    public Key<T> or(@Nullable Object value) {
        return new Key<>(name, form, meaning, Optional.ofNullable(value), isRequired, getter);
    }

    public Key<T> required() {
        return new Key<>(name, form, meaning, usual, true, getter);
    }

    /** Has the resolved scenario write the key, with the value that {@code source} finds. */
    public <S> Key<S> from(Getter<S> source) {
        return new Key<>(name, form, meaning, usual, isRequired, source);
    }
}
