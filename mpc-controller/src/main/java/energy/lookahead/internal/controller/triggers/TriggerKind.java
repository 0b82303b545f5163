package energy.lookahead.internal.controller.triggers;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The catalogue of triggers. A constant's name in lower case is its name in scenarios, plans and reports. */
public enum TriggerKind {
    FORECAST(Argument.NONE, (none, timeline) -> new ForecastTrigger()),
    EVERY(Argument.DURATION, (setting, timeline) -> EveryTrigger.of(setting.threshold(), timeline)),
    FORECAST_CHANGE(Argument.NUMBER, (setting, timeline) -> new ForecastChangeTrigger(setting.threshold())),
    PRICE_ERROR(Argument.NUMBER, (setting, timeline) -> new PriceErrorTrigger(setting.threshold())),
    SOC_DRIFT_MWH(Argument.NUMBER, (setting, timeline) -> new SocDriftTrigger(setting.threshold())),
    AVAILABILITY(Argument.NONE, (none, timeline) -> new AvailabilityTrigger()),
    WHEN(
            Argument.EXPRESSION,
            (setting, timeline) -> WhenTrigger.of(setting.expression(), (typed, known) -> Optional.empty()));

    /** What follows the name in a scenario. */
    public enum Argument {
        NONE,
        NUMBER,
        DURATION,
        EXPRESSION
    }

    private interface Factory {
        Trigger create(TriggerSetting setting, Timeline timeline);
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
        return named(setting.name()).factory.create(setting, timeline);
    }

    public static TriggerKind named(String key) {
        return Arrays.stream(values())
                .filter(known -> known.key().equals(key))
                .findAny()
                .orElseThrow(() -> new BadInputException("this controller knows no trigger '" + key + "'"));
    }
}
