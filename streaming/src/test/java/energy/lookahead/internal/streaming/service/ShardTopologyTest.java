package energy.lookahead.internal.streaming.service;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.schemas.Topic;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTopologyTest {
    private final SummingService service = new SummingService();

    @AfterEach
    void close() {
        service.close();
    }

    @Test
    void eachShardOfEachRunHasItsOwnState() {
        service.sendPrice("a/0", 0, 1);
        service.sendPrice("a/1", 0, 10);
        service.sendPrice("b/0", 0, 100);
        service.sendPrice("a/0", 1, 2);

        assertThat(service.read(Topic.PLANS)).containsExactly("a/0 sum 1", "a/1 sum 10", "b/0 sum 100", "a/0 sum 3");
        assertThat(service.deadLetters()).isEmpty();
        assertThat(service.activity.records().sum()).isEqualTo(4);
    }

    @Test
    void aRepeatedRecordCountsOnce() {
        service.sendPrice("a/0", 0, 1);
        service.sendPrice("a/0", 0, 1);
        service.sendPrice("a/0", 1, 2);

        assertThat(service.read(Topic.PLANS)).containsExactly("a/0 sum 1", "a/0 sum 3");
        assertThat(service.deadLetters()).singleElement().asString().contains("repeats the sequence number 0");
    }

    @Test
    void aGapFailsItsShardAndNoOtherRun() {
        service.sendPrice("a/0", 1, 1);
        service.sendPrice("b/0", 0, 5);

        assertThat(service.read(Topic.PLANS))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("a/0 failed: ").contains("follows a gap"),
                        second -> assertThat(second).isEqualTo("b/0 sum 5"));
    }

    @Test
    void aFaultInTheLogicFailsTheShardOnceAndItsLaterRecordsAreDroppedQuietly() {
        service.sendPrice("a/3", 0, -1);
        service.sendPrice("a/3", 1, 1);
        service.sendEnd("a/3", 2);

        assertThat(service.read(Topic.PLANS))
                .singleElement()
                .asString()
                .startsWith("a/3 failed: shard 3 cannot go on: ")
                .contains("a negative price");
        assertThat(service.deadLetters()).hasSize(1);
    }

    @Test
    void aDeadLetterHoldsTheRecordAsItCameWithItsPlaceAndReason() {
        service.sendPrice("a/0", 0, 1);
        service.send("someone else's", new byte[] {1, 2, 3});

        assertThat(service.records(Topic.DEAD_LETTERS)).singleElement().satisfies(letter -> {
            assertThat(letter.key()).isEqualTo("someone else's");
            assertThat(letter.value()).containsExactly(1, 2, 3);
            assertThat(Stream.of("reason", "topic", "partition", "offset")
                            .map(name -> SummingService.header(letter, name)))
                    .containsExactly("its key is not RUN/SHARD", "market-events", "0", "1");
        });
        assertThat(service.activity.deadLetters().sum()).isEqualTo(1);
    }

    @Test
    void aHugeDeadLetterIsCutToFitKafkasLimit() {
        service.send(null, new byte[2_000_000]);

        assertThat(service.records(Topic.DEAD_LETTERS).get(0).value()).hasSize(400_000);
    }

    @Test
    void aRecordThatIsNoPartOfTheRunLeavesNoStateAndDoesNotStopIt() {
        service.send("a/0", null);
        service.send("a/0", new byte[] {1, 2, 3});
        service.send("a/0", SummingService.price("b/0", 0, 7));
        assertThat(service.deadLetters()).hasSize(3);
        assertThat(service.state()).isEmpty();

        service.sendPrice("a/0", 0, 1);
        assertThat(service.read(Topic.PLANS)).containsExactly("a/0 sum 1");
    }

    @Test
    void aShardThatHasEndedKeepsOneByteAndNeverStartsAgain() {
        service.sendPrice("a/0", 0, 1);
        service.sendEnd("a/0", 1);
        assertThat(service.read(Topic.PLANS)).containsExactly("a/0 sum 1", "a/0 ended");
        assertThat(service.state().values()).containsExactly(ShardStore.ENDED);

        service.restart();
        service.sendPrice("a/0", 0, 1);

        assertThat(service.read(Topic.PLANS)).isEmpty();
        assertThat(service.deadLetters()).containsExactly("a/0 has already ended");
    }

    @Test
    void aShardInMemoryIsDroppedWhenAnAbortedTransactionHasUndoneItsState() {
        service.sendPrice("a/0", 0, 1);
        Map<String, byte[]> committed = service.state();
        service.sendPrice("a/0", 1, 2);

        committed.forEach(service.store()::put);
        service.sendPrice("a/0", 1, 2);

        assertThat(service.read(Topic.PLANS)).containsExactly("a/0 sum 1", "a/0 sum 3", "a/0 sum 3");
        assertThat(service.deadLetters()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 6", "1, 4", "2, 2"})
    void shardsThatFindNoRoomInMemoryAreLoadedForEachRecord(int shardsWithRoom, int loads) {
        try (SummingService tight = new SummingService(shardsWithRoom * SummingService.SHARD_BYTES)) {
            for (int sequence = 0; sequence < 3; sequence++) {
                tight.sendPrice("a/0", sequence, 1);
                tight.sendPrice("a/1", sequence, 10);
            }

            assertThat(tight.read(Topic.PLANS)).hasSize(6).endsWith("a/0 sum 3", "a/1 sum 30");
            assertThat(tight.loads).isEqualTo(loads);
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void restartsAndRepeatsChangeNoOutput(long seed) {
        Random random = new Random(seed);
        int[] sent = new int[3];
        int[] sums = new int[3];
        for (int step = 0; step < 100; step++) {
            int shard = random.nextInt(3);
            String key = "a/" + shard;
            int price = random.nextInt(100);
            sums[shard] += price;
            service.sendPrice(key, sent[shard]++, price);
            if (random.nextInt(4) == 0) {
                service.sendPrice(key, random.nextInt(sent[shard]), price);
            }

            assertThat(service.read(Topic.PLANS)).containsExactly(key + " sum " + sums[shard]);
            if (random.nextInt(20) == 0) {
                service.restart();
            }
        }
    }
}
