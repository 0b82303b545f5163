package energy.lookahead.internal.streaming.cluster;

import energy.lookahead.internal.schemas.Topic;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The two Streams services, with the topics that each reads and writes. */
public enum Service {
    CONTROLLER,
    SETTLEMENT;

    /** The name of each service's one state store. */
    public static final String STORE = "shards";

    /** Where Kafka keeps how far every group has read. A service writes to it within its transactions. */
    public static final String OFFSETS_TOPIC = "__consumer_offsets";

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<Topic<?>> inputs() {
        return this == CONTROLLER ? List.of(Topic.MARKET_EVENTS) : List.of(Topic.PRICES, Topic.ACTIONS);
    }

    public List<Topic<?>> outputs() {
        return this == CONTROLLER ? List.of(Topic.PLANS, Topic.ACTIONS) : List.of(Topic.SETTLEMENTS);
    }

    /** The consumer group, which is the Streams application id. */
    public String group(Cluster cluster) {
        return cluster.prefixed(Cluster.OUR_CLIENTS + key());
    }

    /** The topic behind its store, without prefix. */
    String changelog() {
        return Cluster.OUR_CLIENTS + key() + "-" + STORE + "-changelog";
    }

    /** The command that starts an instance. */
    public String command() {
        return this == CONTROLLER ? "control" : "settle";
    }

    /** All that it reads or writes but the dead letters, by their names on this cluster. */
    public Set<String> topics(Cluster cluster) {
        Set<String> topics = new HashSet<>(Set.of(OFFSETS_TOPIC, cluster.prefixed(changelog())));
        Stream.concat(inputs().stream(), outputs().stream())
                .forEach(topic -> topics.add(cluster.prefixed(topic.name())));
        return topics;
    }
}
