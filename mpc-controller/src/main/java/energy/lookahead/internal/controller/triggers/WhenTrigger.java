package energy.lookahead.internal.controller.triggers;

import energy.lookahead.internal.controller.expressions.Expression;
import energy.lookahead.internal.controller.expressions.Term;
import energy.lookahead.internal.core.text.BadInputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** {@code when}: a user's expression holds. */
public final class WhenTrigger implements Trigger {
    private static final Map<String, Term<Situation>> NAMES = names();

    /** A fleet's pairs share a few expressions, but a service that runs for long hears of any number. */
    private static final int MOST_KEPT = 1_000;

    private static final Map<String, WhenTrigger> KEPT = new ConcurrentHashMap<>();

    private final Predicate<Situation> test;

    private WhenTrigger(Predicate<Situation> test) {
        this.test = test;
    }

    private static Map<String, Term<Situation>> names() {
        Map<String, Term<Situation>> names = new LinkedHashMap<>();
        names.put("price", Term.number(at -> at.market().lastPrice()));
        names.put("forecast_price", Term.number(at -> at.market().forecastOf(at.now())));
        names.put("price_error", Term.number(at -> Math.abs(at.priceSurprise())));
        names.put("price_surprise", Term.number(Situation::priceSurprise));
        names.put("new_forecast", Term.condition(Situation::news));
        names.put("forecast_change", Term.number(Situation::forecastChange));
        names.put("soc_mwh", Term.number(at -> at.battery().levelMwh()));
        names.put("soc_share", Term.number(at -> at.battery().share()));
        names.put("soc_drift_mwh", Term.number(at -> Math.abs(at.battery().driftMwh())));
        names.put("availability", Term.number(at -> at.battery().availability()));
        names.put("availability_changed", Term.condition(at -> at.battery().availabilityChanged()));
        names.put("hour", Term.number(at -> at.localTime().getHour()));
        names.put("minute", Term.number(at -> at.localTime().getMinute()));
        names.put("weekday", Term.number(at -> at.localTime().getDayOfWeek().getValue()));
        names.put("hours_since_plan", Term.number(Situation::hoursSincePlan));
        names.put("load_mw", Term.number(at -> at.site().loadMw()));
        names.put("generation_mw", Term.number(at -> at.site().generationMw()));
        return Collections.unmodifiableMap(names);
    }

    /** All that an expression can name. */
    public static Set<String> known() {
        return NAMES.keySet();
    }

    /** Throws {@link BadInputException} for a mistake in the expression. */
    public static Trigger of(String expression, Expression.Speller speller) {
        if (KEPT.size() >= MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(expression, text -> new WhenTrigger(Expression.compile(text, NAMES, speller)));
    }

    @Override
    public boolean fires(Situation situation) {
        return test.test(situation);
    }
}
