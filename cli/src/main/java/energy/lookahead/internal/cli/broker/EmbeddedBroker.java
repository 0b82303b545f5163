package energy.lookahead.internal.cli.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.core.BadInputException;
import energy.lookahead.internal.core.Require;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A Kafka node in KRaft mode, on loopback. All use of Kafka's internal server API is in this class. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    /** The cluster id of a node that is not alone; not a setting of Kafka's own. */
    public static final String CLUSTER_ID = "cluster.id";

    private final KafkaRaftServer server;
    private final int port;

    /** Starts a node with its data in {@code folder}. Port 0 is any free one. {@code overrides} are Kafka's settings. */
    public EmbeddedBroker(Path folder, int port, Map<String, String> overrides) {
        this.port = available(port);
        Properties config = new Properties();
        config.putAll(singleNode(folder, this.port, available(0)));
        config.putAll(overrides);
        format(folder, config);
        server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        try {
            server.startup();
        } catch (RuntimeException e) {
            // Its threads would keep the JVM alive.
            server.shutdown();
            throw new IllegalStateException("the broker did not start on the data in " + folder, e);
        }
    }

    /** The port itself if it is free, or for 0 some free one. */
    public static int available(int port) {
        Require.between("--port", port, 0, 65_535);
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
        // A quick start.
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.num.partitions", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("log.cleaner.dedupe.buffer.size", "4194304");
        // A quick commit and a quick stop.
        config.put("group.coordinator.append.linger.ms", "0");
        config.put("controlled.shutdown.enable", "false");
        // A quick recovery after a crash.
        config.put("broker.session.timeout.ms", "2000");
        config.put("broker.heartbeat.interval.ms", "250");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        return config;
    }

    private static void format(Path folder, Properties config) {
        if (Files.exists(folder.resolve("meta.properties"))) {
            requireUnused(folder);
            return;
        }
        String[] present = folder.toFile().list();
        if (present == null ? Files.exists(folder) : Arrays.stream(present).anyMatch(name -> !name.startsWith("."))) {
            throw new BadInputException(
                    folder + " holds something other than a broker's data; give --data a new or empty folder");
        }
        try {
            String directory = Files.createDirectories(folder).toAbsolutePath().toString();
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(Integer.parseInt(config.getProperty("node.id")))
                    .setClusterId(
                            config.getProperty(CLUSTER_ID, Uuid.randomUuid().toString()))
                    .setControllerListenerName("CONTROLLER")
                    .setMetadataLogDirectory(directory)
                    .addDirectory(directory)
                    .run();
        } catch (Exception e) {
            throw new BadInputException(
                    "a broker's data cannot be kept in " + folder + ": " + e + "; choose another --data", e);
        }
    }

    /** Kafka takes this lock itself, but only after a second node has begun to write to the first one's metadata. */
    private static void requireUnused(Path folder) {
        try (FileChannel lock =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new BadInputException(
                        "another broker is using " + folder + "; stop it, or choose another --data");
            }
        } catch (IOException e) {
            throw new BadInputException("the broker's data in " + folder + " cannot be opened: " + e, e);
        }
    }

    public String bootstrap() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
