package energy.lookahead.internal.scenario.yaml;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The keys of one kind of block. {@link Section#allow} takes the known keys, their units and their defaults from here, and
 * the resolved scenario and the JSON Schema are written from here. It never changes: each method returns another.
 *
 * @param <T> what the block is read into
 */
public final class Keys<T> implements Form {
    private final String title;
    private final Map<String, Key<? super T>> byName = new LinkedHashMap<>();
    private final Optional<String> mainKey;

    /** All the sections of this kind share it, and none changes it. */
    final Settings defaults = new Settings();

    /** A key that comes again takes the place of the earlier one. */
    private Keys(String title, Stream<? extends Key<? super T>> keys, Optional<String> mainKey) {
        this.title = title;
        this.mainKey = mainKey;
        keys.forEach(key -> byName.put(key.name(), key));
        byName.forEach((name, key) -> defaults.put(name, key.usual().orElse(null)));
    }

    /** {@code title} is the block's name in the JSON Schema. */
    @SafeVarargs
    public static <T> Keys<T> of(String title, Key<? super T>... keys) {
        return new Keys<T>(title, Stream.<Key<? super T>>of(keys), Optional.empty());
    }

    /** Each key's default is its value in {@code usual}. */
    @SafeVarargs
    public static <T> Keys<T> withDefaults(String title, T usual, Key<? super T>... keys) {
        return new Keys<>(title, Stream.of(keys).map(key -> key.or(key.getter().valueIn(usual))), Optional.empty());
    }

    private Keys<T> with(Stream<? extends Key<? super T>> keys) {
        return new Keys<>(title, keys, mainKey);
    }

    public Keys<T> and(Key<? super T> key) {
        return with(Stream.concat(all(), Stream.of(key)));
    }

    public Keys<T> and(Keys<? super T> others) {
        return with(Stream.concat(all(), others.all()));
    }

    /** With the keys of a block that is read into a part of {@code T}. */
    public <P> Keys<T> and(Keys<P> others, Function<T, P> part) {
        return with(Stream.concat(
                all(), others.all().map(key -> key.<T>from(read -> key.getter().valueIn(part.apply(read))))));
    }

    public Keys<T> only(String... names) {
        return with(Stream.of(names).map(this::get));
    }

    public Keys<T> without(String... names) {
        return with(all().filter(key -> !List.of(names).contains(key.name())));
    }

    /** With these keys side by side, in this order, where the first of them stood. */
    public Keys<T> grouping(String... names) {
        return with(all().flatMap(key -> (List.of(names).contains(key.name()) ? only(names) : only(key.name())).all()));
    }

    /** Each key in MW or MWh is followed by a twin in kW or kWh, which the resolved scenario never writes. */
    public Keys<T> withKiloTwins() {
        return with(all().flatMap(key -> key.name().contains("_mw")
                ? Stream.<Key<? super T>>of(key, Key.key(key.name().replace("_mw", "_kw"), key.form(), key.meaning()))
                : Stream.of(key)));
    }

    public Keys<T> titled(String otherTitle) {
        return new Keys<>(otherTitle, all(), mainKey);
    }

    /** The value of this key may stand in the place of the whole block, as in {@code prices: FILE}. */
    public Keys<T> withMainKey(String name) {
        return new Keys<>(title, all(), Optional.of(name));
    }

    public String title() {
        return title;
    }

    public Optional<String> mainKey() {
        return mainKey;
    }

    public Stream<Key<? super T>> all() {
        return byName.values().stream();
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    public Key<? super T> get(String name) {
        return requireNonNull(byName.get(name), name);
    }

    public Settings defaults() {
        return new Settings().putAll(defaults);
    }

    /** The block as the resolved scenario writes it. */
    public Settings resolved(T read) {
        Settings block = new Settings();
        byName.forEach((name, key) -> block.put(name, key.getter().valueIn(read)));
        return block;
    }

    /** Those of the keys that {@code section} has, as it has them. Only a quantity loses its unit, unless it is a word. */
    public Settings asGiven(Section section) {
        Settings block = new Settings();
        byName.forEach((name, key) -> block.putOneOrAll(
                name,
                section.list(name).stream()
                        .<Object>map(value -> key.form().quantity().isPresent()
                                        && !Character.isLetter(value.text().charAt(0))
                                ? value.number()
                                : value.text())
                        .toList()));
        return block;
    }
}
