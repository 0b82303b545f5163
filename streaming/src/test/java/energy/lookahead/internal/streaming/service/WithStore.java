package energy.lookahead.internal.streaming.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.schemas.ShardKey;
import java.util.Random;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AfterEach;

/** Gives each test the empty store of a service. */
abstract class WithStore {
    static final ShardKey KEY = new ShardKey("a", 1);

    final SummingService service = new SummingService();
    final KeyValueStore<String, byte[]> store = service.store();

    @AfterEach
    void close() {
        service.close();
    }

    static byte[] randomBytes(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    static Input input(long offset, byte[] value) {
        return new Input(SummingService.INPUT, 0, offset, KEY.toString().getBytes(UTF_8), value, 0);
    }
}
