package energy.lookahead.internal.streaming.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicLayoutTest {
    private static TopicLayout layout(String kind, @Nullable Integer copies, Map<String, String> topicConfig) {
        return new TopicLayout(new ClusterSettings("unused", Map.of(), "", 6, copies, topicConfig), kind);
    }

    @ParameterizedTest
    @CsvSource({
        "prices, 6, retention.ms, -1",
        "prices, 6, cleanup.policy, delete",
        "changelog, 6, cleanup.policy, compact",
        "runs, 1, cleanup.policy, compact",
        "dead-letters, 1, retention.ms, 2592000000"
    })
    void eachKindOfTopicHasItsPartitionsAndRetention(String kind, int partitions, String key, String value) {
        NewTopic topic = layout(kind, null, Map.of()).topic("name", 6, true);

        assertThat(topic.numPartitions()).isEqualTo(partitions);
        assertThat(topic.configs()).containsEntry(key, value);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "3, 2", "5, 2"})
    void aWriteNeedsTwoCopiesOnlyIfAThirdCanBeSpared(int copies, String needed) {
        assertThat(layout("prices", copies, Map.of()).topic("name", 6, true).configs())
                .containsEntry("min.insync.replicas", needed);
    }

    @Test
    void anUntunedTopicHasNoneOfTheSettingsThatManagedClustersRefuse() {
        assertThat(layout("changelog", 3, Map.of()).topic("name", 6, false).configs())
                .containsOnlyKeys("cleanup.policy");
    }

    @Test
    void aSettingForOneTopicBeatsOneForAllAndAnEmptyValueLeavesItOut() {
        Map<String, String> given =
                Map.of("retention.ms", "1", "prices:retention.ms", "2", "plans:segment.ms", "3", "retention.bytes", "");

        assertThat(layout("prices", null, given).topic("name", 6, true).configs())
                .isEqualTo(Map.of("cleanup.policy", "delete", "retention.ms", "2"));
    }

    @Test
    void aSettingForAnUnknownTopicIsRefused() {
        assertThatThrownBy(() -> TopicLayout.requireKnownTopics(Map.of("price:retention.ms", "1")))
                .hasMessageContaining("names the topic 'price'");
    }

    @ParameterizedTest
    @CsvSource({
        "prices, delete, -1, ''",
        "prices, delete, 1000, retention.ms=1000",
        "prices, compact, 1000, cleanup.policy=compact",
        "changelog, compact, 1000, ''",
        "changelog, 'compact,delete', 1000, retention.ms=1000",
        "dead-letters, delete, 1000, ''"
    })
    void settingsThatWouldDropNeededRecordsAreNamed(String kind, String policy, String retention, String losses) {
        assertThat(String.join(
                        " ",
                        layout(kind, null, Map.of())
                                .losses(Map.of("cleanup.policy", policy, "retention.ms", retention))))
                .isEqualTo(losses);
    }
}
