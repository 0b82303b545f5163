package energy.lookahead.internal.scenario.yaml;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** What files were read as, so that the variants of a scenario read each once. It forgets rather than fill the heap. */
public final class FileMemory {
    private record Entry(Object value, List<String> notices) {}

    private final Map<List<Object>, SoftReference<Entry>> entries = new HashMap<>();

    /** {@code notices} hears what the reading told, every time. {@code key} holds all that the outcome depends on. */
    public synchronized <T> T once(
            Class<T> type, List<Object> key, Function<Consumer<String>, T> read, Consumer<String> notices) {
        SoftReference<Entry> kept = entries.get(key);
        Entry entry = kept == null ? null : kept.get();
        if (entry == null) {
            List<String> told = new ArrayList<>();
            entry = new Entry(read.apply(told::add), told);
            entries.put(key, new SoftReference<>(entry));
        }
        entry.notices.forEach(notices);
        return type.cast(entry.value);
    }
}
