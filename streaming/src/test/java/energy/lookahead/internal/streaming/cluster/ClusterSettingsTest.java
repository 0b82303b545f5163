package energy.lookahead.internal.streaming.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ClusterSettingsTest {
    private static ClusterSettings with(Map<String, String> clientConfig) {
        return new ClusterSettings("unused", clientConfig, "", 6, null, Map.of());
    }

    @Test
    void aUsersSettingBeatsTuningButNotWhatResultsDependOn() {
        ClusterSettings settings = with(Map.of("linger.ms", "7", "batch.size", "7", "topic.segment.ms", "7"));

        assertThat(settings.config(Map.of("linger.ms", "1"), Map.of("batch.size", "1")))
                .containsEntry("linger.ms", "7")
                .containsEntry("batch.size", "1")
                .doesNotContainKey("topic.segment.ms");
    }

    @Test
    void everyWordOfASecretIsBlankedInKafkasComplaints() {
        ClusterSettings settings = with(Map.of("ssl.key.password", "open-sesame", "client.id", "mine"));

        assertThat(settings.withoutSecrets("mine: 'sesame' follows open")).isEqualTo("mine: '***' follows ***");
        assertThat(settings.toString()).doesNotContain("sesame");
    }
}
