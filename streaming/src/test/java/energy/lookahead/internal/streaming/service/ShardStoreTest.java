package energy.lookahead.internal.streaming.service;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.schemas.ShardKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardStoreTest extends WithStore {
    private final ShardStore shard = new ShardStore(store, KEY);

    @ParameterizedTest
    @ValueSource(ints = {0, 499_999, 500_000, 500_001, 1_000_000, 1_200_000})
    void aValueOfAnySizeIsKeptInPiecesThatFitKafkasLimit(int length) {
        shard.put("value", randomBytes(length));

        assertThat(shard.get("value")).isEqualTo(randomBytes(length));
        assertThat(service.state().values()).allMatch(piece -> piece.length <= 500_000);

        shard.deleteWhole("value");
        assertThat(service.state()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 500_000, 600_000})
    void aShorterValueTakesNoPieceOfTheLongerOneBeforeIt(int length) {
        shard.put("value", randomBytes(1_200_000));
        shard.put("value", randomBytes(length));

        assertThat(shard.get("value")).isEqualTo(randomBytes(length));
    }

    @Test
    void deferredWritesReachTheStoreOnlyWhenTheyAreFlushed() {
        shard.put("old", new byte[] {1});
        shard.deferWrites();
        shard.delete("old");
        shard.put("new", new byte[] {2});
        assertThat(service.state()).containsOnlyKeys("a/1/old");

        shard.flush();
        assertThat(service.state()).containsOnlyKeys("a/1/new");
    }

    @Test
    void endingShardOneLeavesShardTenAlone() {
        shard.put("value", new byte[] {7});
        new ShardStore(store, new ShardKey("a", 10)).put("value", new byte[] {8});

        shard.end(true);

        assertThat(service.state()).containsOnlyKeys("a/1/head", "a/10/value");
        assertThat(shard.head()).isEqualTo(ShardStore.FAILED);
    }
}
