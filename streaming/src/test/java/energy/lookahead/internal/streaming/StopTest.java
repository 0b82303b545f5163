package energy.lookahead.internal.streaming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class StopTest {
    private final Stop stop = new Stop();

    @Test
    void aPlainRequestCancelsWorkButIsNoFailure() {
        assertThat(stop.await(Duration.ZERO)).isFalse();

        stop.request();

        assertThat(stop.await(Duration.ZERO)).isTrue();
        assertThatCode(stop::join).doesNotThrowAnyException();
        assertThatThrownBy(stop::throwIfRequested).isInstanceOf(CancellationException.class);
    }

    @Test
    void theFirstFailureIsTheOneThatIsThrown() {
        stop.fail(new IllegalStateException("the cause"));
        stop.fail(new IllegalStateException("a consequence"));

        assertThatThrownBy(stop::join).hasMessage("the cause");
        assertThatThrownBy(stop::throwIfRequested).hasMessage("the cause");
    }
}
