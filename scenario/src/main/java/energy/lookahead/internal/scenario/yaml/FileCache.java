package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What files were read as, so that the variants of a scenario read each once. It forgets rather than fill the heap. */
public final class FileCache {
    private record Entry(Object value, List<Notice> notices) {}

    private final Map<List<Object>, SoftReference<Entry>> entries = new HashMap<>();

    /** {@code notices} hears what the reading told, every time. {@code key} holds all that the outcome depends on. */
    public synchronized <T> T once(Class<T> type, List<Object> key, Function<Notices, T> read, Notices notices) {
        SoftReference<Entry> kept = entries.get(key);
        Entry entry = kept == null ? null : kept.get();
        if (entry == null) {
            Notices told = new Notices();
            entry = new Entry(read.apply(told), told.all());
            entries.put(key, new SoftReference<>(entry));
        }
        notices.addAll(entry.notices);
        return type.cast(entry.value);
    }
}
