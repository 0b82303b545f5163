package energy.lookahead.internal.controller.planning;

import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Duration;

/** What a plan is made with. Neither part is {@code auto}. */
public record Setting(Duration horizon, Strategy.Correction correction) {
    public Setting within(Duration longest) {
        return horizon.compareTo(longest) <= 0 ? this : new Setting(longest, correction);
    }
}
