package energy.lookahead.internal.streaming.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardedTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"", "consumer.", "main.consumer.", "restore.consumer.", "global.consumer.", "producer.", "admin."
            })
    void noPrefixGetsASettingPastTheGuard(String prefix) {
        Map<String, String> given = Map.of(
                prefix + "isolation.level",
                "read_uncommitted",
                prefix + "auto.offset.reset",
                "latest",
                prefix + "acks",
                "0",
                prefix + "enable.idempotence",
                "false",
                prefix + "partitioner.ignore.keys",
                "true",
                prefix + "processing.guarantee",
                "at_least_once",
                prefix + "production.exception.handler",
                "org.example.Skip",
                prefix + "client.rack",
                "a");
        Map<String, Object> config = new ClusterSettings("127.0.0.1:1", given, "", 1, null, Map.of())
                .config(Map.of(), Map.of("application.id", "a", "processing.guarantee", "exactly_once_v2"));
        assertThat(Guarded.overruled(given)).hasSize(7);
        assertThat(config).containsEntry(prefix + "client.rack", "a").doesNotContainValue("org.example.Skip");

        StreamsConfig streams = new StreamsConfig(config);
        assertThat(List.of(streams.getMainConsumerConfigs("a", "a", 0), streams.getRestoreConsumerConfigs("a")))
                .allSatisfy(consumer -> assertThat(consumer)
                        .containsEntry("isolation.level", "read_committed")
                        .doesNotContainValue("latest"));
        assertThat(streams.getProducerConfigs("a"))
                .doesNotContainKeys("acks", "partitioner.ignore.keys")
                .doesNotContainEntry("enable.idempotence", "false");
    }

    @Test
    void aSettingThatAgreesDrawsNoWarning() {
        assertThat(Guarded.overruled(Map.of("acks", "-1", "main.consumer.isolation.level", "read_committed")))
                .isEmpty();
    }
}
