package energy.lookahead.internal.settlement.kafka;

import energy.lookahead.internal.schemas.kafka.Activity;
import energy.lookahead.internal.schemas.kafka.Service;
import energy.lookahead.internal.schemas.kafka.ShardTopology;

/** Reads {@code prices} and {@code actions}; writes {@code settlements}. */
public final class SettlementTopology {
    private SettlementTopology() {}

    public static ShardTopology create() {
        return new ShardTopology(Service.SETTLEMENT, StoredSettlement::new, new Activity());
    }
}
