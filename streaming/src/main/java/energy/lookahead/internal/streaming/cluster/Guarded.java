package energy.lookahead.internal.streaming.cluster;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The client settings that results rest on. The user's file cannot change them, under any of Streams' prefixes. */
final class Guarded {
    private static final Pattern CLIENT_PREFIX =
            Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer\\.|producer\\.|admin\\.)+");

    /** Each with the values that would have done no harm, and so need no warning. */
    private static final Map<String, String> SETTINGS = Map.ofEntries(
            Map.entry("bootstrap.servers", ".*"),
            Map.entry("isolation.level", "read_committed"),
            Map.entry("auto.offset.reset", "earliest"),
            Map.entry("enable.auto.commit", "false"),
            Map.entry("allow.auto.create.topics", "false"),
            Map.entry("acks", "all|-1"),
            Map.entry("enable.idempotence", "true"),
            Map.entry("partitioner.class", ""),
            Map.entry("partitioner.ignore.keys", "false"),
            Map.entry("processing.guarantee", "exactly_once_v2"),
            Map.entry("transactional.id", ""),
            Map.entry("application.id", ""),
            Map.entry("group.id", ""),
            Map.entry("group.instance.id", ""),
            Map.entry("state.dir", ""));

    /** Any of these could skip a record, and go on. */
    private static final Pattern HANDLER =
            Pattern.compile("(default\\.)?(deserialization|processing|production)\\.exception\\.handler");

    private Guarded() {}

    static boolean covers(String key) {
        return SETTINGS.containsKey(bare(key)) || HANDLER.matcher(bare(key)).matches();
    }

    private static String bare(String key) {
        return CLIENT_PREFIX.matcher(key).replaceFirst("");
    }

    /** The keys that ask for something else than they get. */
    static List<String> overruled(Map<String, String> config) {
        return config.entrySet().stream()
                .filter(entry -> covers(entry.getKey())
                        && !entry.getValue().strip().matches("(?i)" + SETTINGS.getOrDefault(bare(entry.getKey()), "")))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
