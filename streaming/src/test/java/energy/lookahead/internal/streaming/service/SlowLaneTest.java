package energy.lookahead.internal.streaming.service;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.schemas.Topic;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The time limit only ends a test that hangs. */
@Timeout(120)
class SlowLaneTest {
    @TempDir
    Path folder;

    @Test
    void aSlowShardHoldsUpNoOtherRunAndTakesItsOwnRecordsInOrder() {
        try (SummingService service = new SummingService(folder)) {
            service.sendPrice("slow/0", 0, 1);
            service.lookAtSlowShards();
            service.sendPrice("slow/0", 1, 2);
            service.sendPrice("quick/0", 0, 10);
            service.sendPrice("slow/0", 2, 3);
            assertThat(service.read(Topic.PLANS)).containsExactly("quick/0 sum 10");
            assertThat(service.activity.parked().sum()).isEqualTo(3);

            service.release.request();
            service.workOffParkedRecords();

            assertThat(service.read(Topic.PLANS)).containsExactly("slow/0 sum 1", "slow/0 sum 3", "slow/0 sum 6");
            assertThat(service.state()).containsOnlyKeys("quick/0/head", "slow/0/head");
            assertThat(service.activity.records().sum()).isEqualTo(4);
        }
    }

    @Test
    void aSlowShardThatFailsForgetsTheRecordsThatWereStillParked() {
        try (SummingService service = new SummingService(folder)) {
            service.sendPrice("slow/0", 0, -1);
            service.sendPrice("slow/0", 1, 2);

            service.release.request();
            service.workOffParkedRecords();

            assertThat(service.read(Topic.PLANS)).singleElement().asString().startsWith("slow/0 failed");
            assertThat(service.state()).containsOnlyKeys("slow/0/head").containsValue(ShardStore.FAILED);
        }
    }
}
