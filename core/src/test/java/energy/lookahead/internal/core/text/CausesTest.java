package energy.lookahead.internal.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import org.junit.jupiter.api.Test;

class CausesTest {
    @Test
    void noFailureShowsItsClass() {
        assertThat(Causes.explain(new RuntimeException(new IllegalStateException(new IOException("disk on fire")))))
                .isEqualTo("disk on fire");
        assertThat(Causes.explain(new UncheckedIOException("cannot write", new AccessDeniedException("/data/out"))))
                .isEqualTo("cannot write (/data/out: access denied)");
        assertThat(Causes.explain(new RuntimeException(new EOFException()))).isEqualTo("eof; --verbose shows where");
        assertThat(Causes.explain(new NullPointerException("Cannot invoke \"java.util.List.size()\"")))
                .startsWith("null pointer;");
        assertThat(Causes.explain(new OutOfMemoryError("Java heap space"))).contains("out of memory", "-Xmx");
    }

    @Test
    void aClassThatTheUserNamedStays() {
        assertThat(Causes.plain("org.apache.kafka.common.KafkaException: Class com.acme.Login not found"))
                .isEqualTo("Class com.acme.Login not found");
    }
}
