package energy.lookahead.internal.study;

import energy.lookahead.internal.controller.triggers.TriggerKind;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Warns of triggers that will not fire as their writer likely expects. */
public final class TriggerTraps {
    private static final double KWH_PER_MWH = 1000;

    /** One cent per kWh is a price of 10 per MWh. */
    private static final double CENT_PER_KWH = 10;

    /** A threshold within this factor of the mean price has the size of a price. */
    private static final double PLAUSIBLE_FACTOR = 10;

    private static final Set<String> PRICES = Set.of("price", "forecast_price");
    private static final Set<String> PRICE_GAPS = Set.of("price_error", "price_surprise", "forecast_change");
    private static final Pattern BETWEEN_COMPARISONS = Pattern.compile("&&|\\|\\||[?:]");
    private static final Pattern VARIABLE = Pattern.compile("\\b[a-z_]+\\b(?! *\\()");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d*\\.?\\d+(?:[eE][-+]?\\d+)?");

    private final RunSettings run;
    private final double lowestPrice;
    private final double highestPrice;
    private final double meanPriceSize;

    private TriggerTraps(RunSettings run, double[] prices) {
        this.run = run;
        DoubleSummaryStatistics all = Arrays.stream(prices).summaryStatistics();
        lowestPrice = all.getMin();
        highestPrice = all.getMax();
        meanPriceSize = Arrays.stream(prices).map(Math::abs).average().orElse(0);
    }

    /**  {@code prices} are the true prices that the triggers see. */
    public static List<Notice> of(RunSettings run, List<Strategy> strategies, double[] prices) {
        TriggerTraps traps = new TriggerTraps(run, prices);
        Notices warnings = new Notices().about("strategies");
        for (Strategy strategy : strategies) {
            strategy.triggers().forEach(trigger -> traps.perKwh(trigger).ifPresent(warnings::warn));
            if (traps.missesTheSitesForecasts(strategy.triggers())) {
                warnings.warn(
                        "forecast_change sees only the forecast of prices, so the strategy " + strategy.name()
                                + " does not plan again when the forecast of load or generation changes. The trigger forecast sees both.");
            }
        }
        return warnings.all().stream().distinct().toList();
    }

    private boolean missesTheSitesForecasts(List<TriggerSetting> triggers) {
        return run.retail().site() != null
                && triggers.stream().anyMatch(trigger -> names(trigger).contains(TriggerKind.FORECAST_CHANGE.key()))
                && triggers.stream().noneMatch(this::seesEveryForecast);
    }

    private boolean seesEveryForecast(TriggerSetting trigger) {
        return trigger.equals(TriggerSetting.FORECAST)
                || names(trigger).contains("new_forecast")
                || (trigger.name().equals(TriggerKind.EVERY.key())
                        && trigger.threshold() <= run.timeline().interval().toSeconds());
    }

    private static Set<String> names(TriggerSetting trigger) {
        return variables(condition(trigger));
    }

    /** A trigger with a threshold, as the expression that says the same. */
    private static String condition(TriggerSetting trigger) {
        return trigger.expression().isEmpty()
                ? trigger.name() + " > " + Decimals.plain(trigger.threshold())
                : trigger.expression();
    }

    private static Set<String> variables(String expression) {
        return VARIABLE.matcher(expression).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    private Optional<String> perKwh(TriggerSetting trigger) {
        String condition = condition(trigger);
        return BETWEEN_COMPARISONS
                .splitAsStream(condition)
                .filter(TriggerTraps::comparesOnlyPrices)
                .flatMap(comparison -> NUMBER.matcher(comparison)
                        .results()
                        .flatMap(number -> advice(Double.parseDouble(number.group()), variables(comparison)).stream()))
                .findFirst()
                .map(advice -> "prices are per MWh in the trigger " + condition + ". " + advice);
    }

    /** A number in a product or a ratio may be a factor, and not a price. */
    private static boolean comparesOnlyPrices(String comparison) {
        Set<String> names = variables(comparison);
        return !names.isEmpty()
                && names.stream().allMatch(name -> PRICES.contains(name) || PRICE_GAPS.contains(name))
                && comparison.chars().noneMatch(symbol -> "*/%".indexOf(symbol) >= 0);
    }

    /** On a wholesale market, a small gap between prices and a price under any so far are ordinary things to watch for. */
    private Optional<String> advice(double number, Set<String> names) {
        boolean onePrice = names.size() == 1 && PRICES.containsAll(names);
        boolean retail = run.isRetail();
        double perMwh = number * KWH_PER_MWH;
        if ((onePrice || retail)
                && perMwh > meanPriceSize / PLAUSIBLE_FACTOR
                && perMwh < meanPriceSize * PLAUSIBLE_FACTOR) {
            return Optional.of("For " + Decimals.plain(number) + " a kWh, write " + Decimals.plain(perMwh) + ".");
        }
        double fromCents = number * CENT_PER_KWH;
        return onePrice
                        && retail
                        && number > 0
                        && number < lowestPrice
                        && fromCents >= lowestPrice
                        && fromCents <= highestPrice
                ? Optional.of("For " + Decimals.plain(number) + " cents or pence a kWh, write "
                        + Decimals.plain(fromCents) + ".")
                : Optional.empty();
    }
}
