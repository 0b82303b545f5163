package energy.lookahead.internal.system.support;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.errors.PolicyViolationException;

/** Refuses tuning, as MSK Serverless does, on topics whose name holds {@code managed.}. */
public final class ManagedPolicy implements org.apache.kafka.server.policy.CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
        Set<String> refused = new TreeSet<>(topic.configs().keySet());
        refused.removeAll(Set.of("cleanup.policy", "retention.ms", "retention.bytes"));
        if (topic.topic().contains("managed.") && !refused.isEmpty()) {
            throw new PolicyViolationException("not allowed: " + refused);
        }
    }

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
}
