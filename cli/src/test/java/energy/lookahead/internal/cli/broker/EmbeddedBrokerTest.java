package energy.lookahead.internal.cli.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest {
    /** Among a thousand ports that the system chooses, some are nearly sure to repeat. */
    @Test
    void twoListenersAreNeverGivenTheSameFreePort() {
        assertThat(IntStream.generate(() -> EmbeddedBroker.available(0)).limit(1_000))
                .doesNotHaveDuplicates();
    }

    @Test
    void aPortThatIsAskedForByNumberCanBeHadAgain() {
        int port = EmbeddedBroker.available(0);
        assertThat(EmbeddedBroker.available(port)).isEqualTo(port);
    }
}
