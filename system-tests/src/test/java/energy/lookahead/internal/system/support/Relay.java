package energy.lookahead.internal.system.support;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Stands before a broker on loopback, and passes on each connection's requests and answers one by one. */
public final class Relay implements AutoCloseable {
    private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    /** {@code meddler} sees each request with its answer, which it may hold back or change. */
    public Relay(int brokerPort, BiConsumer<ByteBuffer, ByteBuffer> meddler) throws IOException {
        this(brokerPort, request -> {}, meddler);
    }

    /** {@code editor} may also change each request before the broker gets it. */
    public Relay(int brokerPort, Consumer<ByteBuffer> editor, BiConsumer<ByteBuffer, ByteBuffer> meddler)
            throws IOException {
        new Thread(() -> {
                    try {
                        while (!entrance.isClosed()) {
                            Socket client = entrance.accept();
                            new Thread(() -> serve(client, brokerPort, editor, meddler)).start();
                        }
                    } catch (IOException closed) {
                        // The test is over.
                    }
                })
                .start();
    }

    private static void serve(
            Socket client, int brokerPort, Consumer<ByteBuffer> editor, BiConsumer<ByteBuffer, ByteBuffer> meddler) {
        try (client;
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort)) {
            while (!client.isClosed()) {
                byte[] request = read(client);
                editor.accept(ByteBuffer.wrap(request));
                write(broker, request);
                byte[] answer = read(broker);
                meddler.accept(ByteBuffer.wrap(request), ByteBuffer.wrap(answer));
                write(client, answer);
            }
        } catch (IOException closed) {
            // One side has gone.
        }
    }

    private static byte[] read(Socket from) throws IOException {
        DataInputStream in = new DataInputStream(from.getInputStream());
        return in.readNBytes(in.readInt());
    }

    private static void write(Socket to, byte[] message) throws IOException {
        to.getOutputStream()
                .write(ByteBuffer.allocate(Integer.BYTES + message.length)
                        .putInt(message.length)
                        .put(message)
                        .array());
    }

    public String address() {
        return "127.0.0.1:" + entrance.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        entrance.close();
    }
}
