package energy.lookahead.internal.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SlowBrokerIT extends InSandbox {
    /** Passes requests and answers on, one by one, and holds the second answer back for longer than one try lasts. */
    private static void relay(ServerSocket entrance, int port) {
        try (Socket client = entrance.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), port)) {
            for (int answers = 0; ; answers++) {
                pass(client, broker);
                new Stop().await(Duration.ofSeconds(answers == 1 ? 8 : 0));
                pass(broker, client);
            }
        } catch (IOException closed) {
            // The client has gone on to the broker's own address.
        }
    }

    private static void pass(Socket from, Socket to) throws IOException {
        DataInputStream in = new DataInputStream(from.getInputStream());
        byte[] message = in.readNBytes(in.readInt());
        DataOutputStream out = new DataOutputStream(to.getOutputStream());
        out.writeInt(message.length);
        out.write(message);
    }

    @Test
    void aBrokerThatHasBegunToAnswerIsWaitedFor() throws IOException {
        int port = EmbeddedBroker.available(0);
        try (EmbeddedBroker broker = new EmbeddedBroker(box.path("kafka"), port, Map.of());
                Cluster direct = Cluster.connect(ClusterSettings.plain(broker.bootstrap(), 1));
                ServerSocket entrance = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            new Thread(() -> relay(entrance, port)).start();

            try (Cluster slow = Cluster.connect(ClusterSettings.plain("127.0.0.1:" + entrance.getLocalPort(), 1))) {
                assertThat(slow.id()).isEqualTo(direct.id());
            }
        }
    }
}
