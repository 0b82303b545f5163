package energy.lookahead.internal.streaming.cluster;

import energy.lookahead.internal.core.text.Causes;
import java.util.TreeSet;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** The cluster's ACLs forbid something that this client must do, so another attempt would fail too. */
public final class AccessDeniedException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private AccessDeniedException(String action, KafkaException failure) {
        super("this client may not " + action + "; the manual lists the ACLs that each command needs", failure);
    }

    /**
     * Throws if the ACLs caused a producer's failure, and returns otherwise. A producer talks to the broker on a thread of its own.
     * A refusal that arrives during a call is thrown as it is, but one that arrived before the call is wrapped, so the whole chain
     * of causes is searched.
     *
     * @param action what the client tried to do, such as "write to the topic runs". If the broker has named the topics that it
     *     refused, the message names those topics instead.
     */
    public static void throwIfDenied(KafkaException failure, String action) {
        for (Throwable cause : Causes.chain(failure)) {
            if (cause instanceof TopicAuthorizationException refused
                    && !refused.unauthorizedTopics().isEmpty()) {
                TreeSet<String> topics = new TreeSet<>(refused.unauthorizedTopics());
                throw new AccessDeniedException(
                        "write to the " + (topics.size() == 1 ? "topic " : "topics ") + String.join(", ", topics),
                        failure);
            }
            if (cause instanceof AuthorizationException) {
                throw new AccessDeniedException(action, failure);
            }
        }
    }
}
