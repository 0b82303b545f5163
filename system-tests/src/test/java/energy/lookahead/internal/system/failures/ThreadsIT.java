package energy.lookahead.internal.system.failures;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.Main;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No thread dies unnoticed. */
class ThreadsIT extends WithProduct {
    @ParameterizedTest
    @ValueSource(strings = {"--in-process", "--in-process --speed 36000"})
    void aHugeLineOnStandardInputIsRefusedInASmallHeap(String options) {
        box.write("s.yaml", "prices: {synthetic: sine}\nforecast: {model: stdin}\nbatteries: [4h]");
        product.startProgram(
                        Map.of(
                                "JAVA_OPTS",
                                "-Xmx256m -Djava.io.tmpdir=tmp",
                                "LAUNCHER",
                                Product.home().resolve("bin/lookahead").toString()),
                        "sh",
                        "-c",
                        "head -c 600000000 /dev/zero 2>/dev/null | \"$LAUNCHER\" run s.yaml --out out " + options)
                .finish()
                .refused("standard input, line 1", "limit of 4 MiB");
        assertThat(box.path("out")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"helper", "kafka-producer-network-thread | 1"})
    void aThreadThatDiesEndsTheCommand(String name) {
        box.write("s.yaml", "prices: {synthetic: sine}\nbatteries: [4h]");
        Outcome outcome = product.startJava(
                        "-Djava.io.tmpdir=tmp",
                        "-cp",
                        System.getProperty("java.class.path"),
                        WithADyingThread.class.getName(),
                        name)
                .finish();
        assertThat(outcome.err()).contains("error: the thread '" + name + "' has died: out of memory");
        assertThat(outcome.code()).isEqualTo(1);
    }

    /** A run in real time, beside a thread that dies as soon as the product has taken charge of it. */
    static final class WithADyingThread {
        public static void main(String[] arguments) {
            Thread thread = new Thread(
                    () -> {
                        Thread self = Thread.currentThread();
                        while (Thread.getDefaultUncaughtExceptionHandler() == null
                                || !(self.getUncaughtExceptionHandler() instanceof ThreadGroup)) {
                            new Stop().await(Duration.ofMillis(10));
                        }
                        throw new OutOfMemoryError();
                    },
                    arguments[0]);
            if (arguments[0].startsWith("kafka")) {
                thread.setUncaughtExceptionHandler((dead, failure) -> {});
            }
            thread.start();
            Main.main(new String[] {"run", "s.yaml", "--in-process", "--speed", "1"});
        }
    }
}
