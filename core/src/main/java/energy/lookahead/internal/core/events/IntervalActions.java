package energy.lookahead.internal.core.events;

import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Position;
import java.time.Instant;
import java.util.List;

/**
 * A shard's actions for one interval, in the order of its pairs.
 *
 * @param positions those that were placed at {@code start}
 */
public record IntervalActions(Instant start, List<Action> actions, List<Position> positions) implements ActionEvent {
    public IntervalActions(Instant start, List<Action> actions) {
        this(start, actions, List.of());
    }
}
