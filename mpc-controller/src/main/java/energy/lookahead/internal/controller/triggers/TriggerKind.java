package energy.lookahead.internal.controller.triggers;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/** The catalogue of triggers. A constant's name in lower case is its name in scenarios, plans and reports. */
public enum TriggerKind {
    FORECAST(Argument.NONE, (none, timeline) -> new ForecastTrigger()),
    EVERY(Argument.DURATION, EveryTrigger::of),
    FORECAST_CHANGE(Argument.NUMBER, (price, timeline) -> new ForecastChangeTrigger(price)),
    PRICE_ERROR(Argument.NUMBER, (price, timeline) -> new PriceErrorTrigger(price)),
    SOC_DRIFT_MWH(Argument.NUMBER, (energyMwh, timeline) -> new SocDriftTrigger(energyMwh)),
    AVAILABILITY(Argument.NONE, (none, timeline) -> new AvailabilityTrigger());

    /** What follows the name in a scenario. */
    public enum Argument {
        NONE,
        NUMBER,
        DURATION
    }

    private interface Factory {
        Trigger create(double threshold, Timeline timeline);
    }

    private final Argument argument;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a function that holds nothing.
    private final Factory factory;

    TriggerKind(Argument argument, Factory factory) {
        this.argument = argument;
        this.factory = factory;
    }

    public Argument argument() {
        return argument;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Trigger create(TriggerSetting setting, Timeline timeline) {
        return named(setting.name()).factory.create(setting.threshold(), timeline);
    }

    public static TriggerKind named(String key) {
        return Arrays.stream(values())
                .filter(known -> known.key().equals(key))
                .findAny()
                .orElseThrow(() -> new BadInputException("this controller knows no trigger '" + key + "'"));
    }
}
