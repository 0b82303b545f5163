package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.controller.triggers.TriggerKind;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.PlanTiming;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.study.Scenario;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How long the swept strategy's triggers leave between plans. A plan that runs out sooner is made again at once, so a shorter
 * horizon changes how often the battery plans as well as how far it sees.
 *
 * @param between at most the run's length, which means that no trigger ever asks for a plan
 */
public record PlanSpacing(Duration between, Timeline timeline, Strategy strategy) {
    private static final Set<TriggerKind> IRREGULAR =
            Set.of(TriggerKind.FORECAST_CHANGE, TriggerKind.PRICE_ERROR, TriggerKind.WHEN);

    /** Empty where plans come at gates or with each bid, or at times that only the run itself shows. */
    static Optional<PlanSpacing> of(Scenario scenario) {
        Strategy strategy = scenario.fleet().strategies().get(0);
        Timeline timeline = scenario.settings().timeline();
        if (strategy.policy() != Strategy.Policy.MPC
                || strategy.bids()
                || scenario.settings().markets().intraday() == null
                || strategy.triggers().stream()
                        .anyMatch(trigger -> IRREGULAR.contains(TriggerKind.named(trigger.name())))) {
            return Optional.empty();
        }
        Duration run = length(timeline);
        Duration triggered = strategy.triggers().stream()
                .flatMap(trigger -> switch (TriggerKind.named(trigger.name())) {
                    case FORECAST -> betweenForecasts(scenario);
                    case EVERY -> Stream.of(Duration.ofSeconds((long) trigger.threshold()));
                    default -> Stream.<Duration>empty();
                })
                .min(Comparator.naturalOrder())
                .orElse(run);
        Duration between = Collections.max(List.of(
                triggered,
                strategy.minGap(),
                timeline.interval()
                        .multipliedBy(Math.max(
                                1, PlanTiming.of(strategy, scenario.settings()).waitSteps()))));
        return Optional.of(new PlanSpacing(Collections.min(List.of(between, run)), timeline, strategy));
    }

    private static Duration length(Timeline timeline) {
        return timeline.interval().multipliedBy(timeline.intervals());
    }

    /** The forecast of an auction causes no plan. */
    private static Stream<Duration> betweenForecasts(Scenario scenario) {
        return scenario.market().series().stream()
                .filter(series -> series.key().equals(Intraday.KEY)
                        || scenario.settings().retail().series().contains(series.key()))
                .flatMap(series -> Stream.ofNullable(series.forecast()))
                .flatMap(forecast -> forecast.isGenerated()
                        ? Stream.of(forecast.every())
                        : forecast.medianGap(scenario.settings().timeline()).stream());
    }

    private boolean isNeverDue() {
        return between.equals(length(timeline));
    }

    /** When plans come, for the list of assumptions. */
    public String inWords() {
        return isNeverDue()
                ? "only when the last plan runs out"
                : "every " + Durations.format(between) + ", or sooner if the last plan runs out";
    }

    /** Empty unless a plan of the shortest horizon runs out before the next is due. */
    Optional<String> remark(Duration shortestHorizon) {
        if (shortestHorizon.compareTo(between) >= 0) {
            return Optional.empty();
        }
        String cause = isNeverDue()
                ? "No trigger asks for a plan, so a horizon"
                : "Plans are due only every " + Durations.format(between) + ", so a horizon up to that";
        Duration often = Collections.min(List.of(shortestHorizon, Duration.ofHours(1)));
        return Optional.of(cause
                + " also sets how often the battery plans, and may earn less than a shorter one. To compare horizons alone, add"
                + " --set strategies.triggers.every=" + Durations.format(often)
                + (strategy.minGap().compareTo(often) > 0 ? " and remove min_gap." : "."));
    }
}
