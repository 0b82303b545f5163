package energy.lookahead.internal.controller.triggers;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The catalogue of triggers. A constant's name in lower case is its name in scenarios, plans and reports. */
public enum TriggerKind {
    /** A new forecast has arrived. */
    FORECAST(Argument.NONE, (none, timeline) -> Situation::news),

    EVERY(Argument.DURATION, (setting, timeline) -> EveryTrigger.of(setting.threshold(), timeline)),

    /** Somewhere in the rest of the plan, the newest forecast is off the one last planned on. */
    FORECAST_CHANGE(Argument.NUMBER, (setting, timeline) -> at -> at.forecastChange() > setting.threshold()),

    /** The price just observed misses the forecast last planned on. */
    PRICE_ERROR(Argument.NUMBER, (setting, timeline) -> at -> Math.abs(at.priceSurprise()) > setting.threshold()),

    /** The measured level is off the plan. */
    SOC_DRIFT_MWH(
            Argument.NUMBER, (setting, timeline) -> at -> Math.abs(at.battery().driftMwh()) > setting.threshold()),

    /** An outage or a derating has started or ended. */
    AVAILABILITY(Argument.NONE, (none, timeline) -> at -> at.battery().availabilityChanged()),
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
