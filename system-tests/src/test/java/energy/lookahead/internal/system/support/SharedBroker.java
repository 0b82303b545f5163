package energy.lookahead.internal.system.support;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.study.files.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One broker for all the tests that neither stop it nor need settings of their own. Each takes its own topics. */
public final class SharedBroker {
    private static final AtomicInteger USERS = new AtomicInteger();
    private static EmbeddedBroker broker;

    private SharedBroker() {}

    public static synchronized String bootstrap() {
        if (broker == null) {
            try {
                Path data = Files.createTempDirectory("lookahead-shared-broker");
                broker = new EmbeddedBroker(
                        data, 0, Map.of("create.topic.policy.class.name", ManagedPolicy.class.getName()));
                Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                    broker.close();
                    Folders.delete(data);
                }));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return broker.bootstrap();
    }

    /** For {@code --topic-prefix}. */
    public static String newPrefix() {
        return "t" + USERS.incrementAndGet() + ".";
    }
}
