package energy.lookahead.internal.settlement.kafka;

import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.settlement.Account;
import energy.lookahead.internal.settlement.ShardSettlement;
import energy.lookahead.internal.streaming.service.ShardStore;
import energy.lookahead.internal.streaming.service.StoredShard;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A shard's settlement, with its accounts in the head and its queues in the store. */
final class StoredSettlement implements StoredShard {
    private static final String RUN = "run";
    private static final long BYTES_AN_ACCOUNT = 800;
    private static final Codec<Account.State> ACCOUNT = new Codec<>(
            (account, out) -> out.number(account.levelMwh()).int64(account.totalProfitMicros()),
            in -> new Account.State(in.number(), in.int64()));

    private static final Codec<ShardSettlement.State> JOIN = new Codec<>(
            (join, out) -> out.int64(join.pricesIn())
                    .int64(join.pricesOut())
                    .int64(join.actionsIn())
                    .int64(join.actionsOut())
                    .list(join.accounts(), ACCOUNT),
            in -> new ShardSettlement.State(in.int64(), in.int64(), in.int64(), in.int64(), in.list(ACCOUNT)));

    private static final Format<Head> HEADS = new Format<>(
            "settlement-head",
            new Codec<>(
                    (head, out) -> out.int64(head.nextPrice)
                            .int64(head.nextAction)
                            .int64(head.sent)
                            .value(head.join, JOIN),
                    in -> new Head(in.int64(), in.int64(), in.int64(), JOIN.read(in))));

    record Head(long nextPrice, long nextAction, long sent, ShardSettlement.State join) {}

    private final ShardStore store;
    private final ShardSettlement settlement;
    private long nextPrice;
    private long nextAction;
    private long sent;
    private int version;

    StoredSettlement(ShardKey key, ShardStore store, byte @Nullable [] storedHead) {
        this.store = store;
        Head head = storedHead == null ? new Head(0, 0, 0, ShardSettlement.State.INITIAL) : HEADS.decode(storedHead);
        nextPrice = head.nextPrice();
        nextAction = head.nextAction();
        sent = head.sent();
        byte[] run = store.get(RUN);
        version = run == null ? 1 : Topic.PRICES.format().versionOf(run);
        settlement = new ShardSettlement(
                run == null
                        ? null
                        : (RunStarted) Topic.PRICES.format().decode(run).event(),
                head.join(),
                new StoredShelf<>(key, store, this::version, Topic.PRICES, PriceEvent.class),
                new StoredShelf<>(key, store, this::version, Topic.ACTIONS, ActionEvent.class),
                new StoredShelf<>(key, store, this::version, Topic.SETTLEMENTS, IntervalSettled.class));
    }

    @Override
    public long expectedSequence(Topic<?> input) {
        return input == Topic.PRICES ? nextPrice : nextAction;
    }

    @Override
    public void handle(Topic<?> input, Object event, byte[] value, Outbox outbox) {
        // The schema of actions may be older than the run, and they may come before its start.
        version = Math.max(version, input.format().versionOf(value));
        Consumer<SettlementEvent> out = settled -> outbox.send(Topic.SETTLEMENTS, sent++, settled);
        if (input == Topic.PRICES) {
            nextPrice++;
            settlement.onPrice((PriceEvent) event, out);
        } else {
            nextAction++;
            settlement.onAction((ActionEvent) event, out);
        }
        if (event instanceof RunStarted) {
            store.put(RUN, value);
        }
    }

    @Override
    public void fail(RunFailed failure, Outbox outbox) {
        outbox.send(Topic.SETTLEMENTS, sent++, failure);
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public long heldBytes() {
        return BYTES_AN_ACCOUNT * settlement.accounts();
    }

    @Override
    public byte[] head() {
        return HEADS.encode(version, new Head(nextPrice, nextAction, sent, settlement.state()));
    }
}
