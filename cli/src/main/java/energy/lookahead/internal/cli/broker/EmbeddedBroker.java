package energy.lookahead.internal.cli.broker;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.Uuid;

/** A Kafka node in KRaft mode, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    /** The cluster id of a node that is not alone; not a setting of Kafka's own. */
    public static final String CLUSTER_ID = "cluster.id";

    /** A port stays free until its listener starts, so the system may offer it again meanwhile. */
    private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

    private final KafkaNode node;
    private final int port;

    /** Starts a node with its data in {@code folder}. Port 0 is any free one. {@code overrides} are Kafka's settings. */
    public EmbeddedBroker(Path folder, int port, Map<String, String> overrides) {
        this.port = available(port);
        Properties config = new Properties();
        config.putAll(singleNode(folder, this.port, available(0)));
        config.putAll(overrides);
        boolean ranBefore = DataFolder.prepare(
                folder,
                Integer.parseInt(config.getProperty("node.id")),
                config.getProperty(CLUSTER_ID, Uuid.randomUuid().toString()));
        node = new KafkaNode(config);
        try {
            node.start(ranBefore);
        } catch (RuntimeException e) {
            // Its threads would keep the JVM alive.
            node.stop();
            throw WriteFailedException.isFull(folder)
                    ? WriteFailedException.in(folder, "the broker's data", e)
                    : new IllegalStateException("the broker did not start on the data in " + folder, e);
        }
    }

    /** Returns the port if it is free. For 0, it returns a free port that this process has not been given before. */
    public static int available(int port) {
        Require.between("--port", port, 0, 65_535);
        int free = listenOnce(port);
        while (!HANDED_OUT.add(free) && port == 0) {
            free = listenOnce(0);
        }
        return free;
    }

    private static int listenOnce(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on port " + port + ": " + e.getMessage() + "; choose another --port", e);
        }
    }

    private static Map<String, String> singleNode(Path folder, int port, int controllerPort) {
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("listeners", "PLAINTEXT://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + controllerPort);
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", "1@" + HOST + ":" + controllerPort);
        config.put("log.dirs", folder.toAbsolutePath().toString());
        config.put("auto.create.topics.enable", "false");
        config.put("offsets.topic.replication.factor", "1");
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", "1");
        // A hundred years, as a run may be resumed at any time. By default the services' offsets go after 7 days.
        config.put("offsets.retention.minutes", "52560000");
        // A quick start.
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.num.partitions", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("log.cleaner.dedupe.buffer.size", "4194304");
        // A quick commit and a quick stop.
        config.put("group.coordinator.append.linger.ms", "0");
        config.put("controlled.shutdown.enable", "false");
        // A broker that is fenced after a pause loses commits as a restarted one does, and none could take over from
        // it.
        config.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        // A quick recovery after a crash.
        config.put("broker.heartbeat.interval.ms", "250");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        return config;
    }

    public String bootstrap() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        node.stop();
    }
}
