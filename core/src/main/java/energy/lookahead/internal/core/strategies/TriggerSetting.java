package energy.lookahead.internal.core.strategies;

import energy.lookahead.internal.core.text.Require;

/**
 * A trigger by its scenario name.
 *
 * @param threshold a price, an energy, seconds, or 0 where it takes none
 * @param expression empty where it takes none
 */
public record TriggerSetting(String name, double threshold, String expression) {
    public static final TriggerSetting FORECAST = new TriggerSetting("forecast", 0);

    public TriggerSetting {
        Require.notNegative(name, threshold);
    }

    public TriggerSetting(String name, double threshold) {
        this(name, threshold, "");
    }

    /** As a plan names it. */
    public String reason() {
        return expression.isEmpty() ? name : name + "(" + expression + ")";
    }
}
