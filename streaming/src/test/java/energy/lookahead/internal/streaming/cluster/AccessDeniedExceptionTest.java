package energy.lookahead.internal.streaming.cluster;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ClusterAuthorizationException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

class AccessDeniedExceptionTest {
    private static KafkaException fromAnEarlierRequest(KafkaException failure) {
        return new KafkaException("Cannot execute transactional method because we are in an error state", failure);
    }

    @Test
    void aRefusalGivesOneMessageWhetherItArrivesBeforeTheCallOrDuringTheCall() {
        KafkaException refusal = new ClusterAuthorizationException("Cluster authorization failed.");
        for (KafkaException failure : List.of(refusal, fromAnEarlierRequest(refusal))) {
            assertThatThrownBy(() -> AccessDeniedException.throwIfDenied(failure, "write to the topic runs"))
                    .hasMessage(
                            "this client may not write to the topic runs; the manual lists the ACLs that each command needs");
        }
    }

    @Test
    void theTopicsThatTheBrokerRefusedAreNamed() {
        KafkaException failure =
                fromAnEarlierRequest(new TopicAuthorizationException(Set.of("prices", "market-events")));
        assertThatThrownBy(() -> AccessDeniedException.throwIfDenied(failure, "use a transactional id"))
                .hasMessageStartingWith("this client may not write to the topics market-events, prices;");
    }

    @Test
    void anyOtherFailureIsLeftToTheCaller() {
        KafkaException fenced = fromAnEarlierRequest(new ProducerFencedException("There is a newer producer."));
        assertThatCode(() -> AccessDeniedException.throwIfDenied(fenced, "write to the topic runs"))
                .doesNotThrowAnyException();
    }
}
