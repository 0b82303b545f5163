package energy.lookahead.internal.scenario;

import energy.lookahead.internal.controller.triggers.TriggerKind;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.faults.Outages;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Notices of all that a run cannot do quite as its scenario says. */
final class Roundings {
    private static final int MOST_OF_A_KIND = 3;

    private final Timeline timeline;
    private final List<String> notices = new ArrayList<>();

    private Roundings(Timeline timeline) {
        this.timeline = timeline;
    }

    static List<String> of(ForecastSettings forecast, FeedFaults faults, Timeline timeline) {
        Roundings found = new Roundings(timeline);
        if (forecast.isGenerated()) {
            found.span(
                    "The forecast's every",
                    forecast.every(),
                    "each forecast is first used at the next interval's start");
            found.span("The forecast's length", forecast.length(), "it counts as " + found.down(forecast.length()));
        }
        found.span("The feed's late_by", faults.lateBy(), "a late forecast is first used at the next interval's start");
        if (faults.silences().stream().anyMatch(silence -> silence.splitsAnInterval(timeline))) {
            found.notices.add("A silence that covers part of an interval counts for the whole of it.");
        }
        return found.notices;
    }

    static List<String> of(Fleet fleet, RunSettings run) {
        Timeline timeline = run.timeline();
        Roundings found = new Roundings(timeline);
        fleet.strategies().forEach(run.markets().intraday() == null ? found::onlyAtGates : found::strategy);
        if (run.retail().hasPeakCharge()) {
            fleet.strategies().stream()
                    .filter(Strategy::tunesItself)
                    .forEach(strategy -> found.notices.add("The strategy " + strategy.name()
                            + " does not tune itself under a peak charge, which no day's profit shows: auto is "
                            + Durations.format(strategy.horizon().longest()) + " with "
                            + (strategy.correction() == Strategy.Correction.AUTO ? "no" : "its") + " correction."));
        }
        fleet.strategies().stream()
                .filter(strategy ->
                        strategy.horizon().isPredicted() && run.retail().hasSite())
                .forEach(
                        strategy -> found.notices.add(
                                run.retail().hasPeakCharge()
                                        ? "The strategy " + strategy.name()
                                                + " predicts no horizon under a peak charge, which no single trade shows: it plans "
                                                + Durations.format(
                                                        strategy.horizon().longest()) + " ahead."
                                        : "The strategy " + strategy.name()
                                                + " predicts its horizon with a model that was not trained on sites, from the prices at the meter. Check the horizon with sweep."));
        found.batteries(fleet, found::keptOverMax);
        found.batteries(
                fleet,
                battery -> Outages.isExactInPart(battery.power())
                                || fleet.outages().getOrDefault(battery.name(), List.of()).stream()
                                        .noneMatch(outage -> outage.splitsAnInterval(timeline))
                        ? ""
                        : "its grid limits cut its two powers by different shares, so in an interval that an outage covers in part, both keep the lesser share.");
        return found.notices;
    }

    private void onlyAtGates(Strategy strategy) {
        if (strategy.horizon().kind() == Horizon.Kind.AUTO
                || strategy.correction() != Strategy.Correction.NONE
                || strategy.soft().decayHalfLife() != null
                || strategy.minGain() > 0
                || !List.of(TriggerSetting.FORECAST).containsAll(strategy.triggers())) {
            notices.add("With no intraday market the strategy " + strategy.name()
                    + " plans only at gates, where triggers, min_gain, correction and decay change nothing, and auto is "
                    + Durations.format(Horizon.USUAL_AT_GATES) + ".");
        }
    }

    private void strategy(Strategy strategy) {
        String whose = "The strategy " + strategy.name() + "'s ";
        Duration horizon = strategy.horizon().longest();
        if (strategy.horizon().isFixed() && strategy.policy() == Strategy.Policy.MPC) {
            span(whose + "horizon", horizon, "it counts as " + down(horizon));
        }
        if (strategy.bids()
                && (strategy.minGain() > 0
                        || !strategy.minGap().isZero()
                        || !List.of(TriggerSetting.FORECAST).containsAll(strategy.triggers()))) {
            notices.add(
                    "The strategy " + strategy.name()
                            + " draws a curve for every interval. Its triggers and min_gap count only while its forecast is nearly exact, and min_gain never does.");
        }
        span(
                whose + "min_gap",
                strategy.minGap(),
                "it counts as " + down(strategy.minGap().plus(timeline.interval())));
        strategy.triggers().stream()
                .filter(trigger -> trigger.name().equals(TriggerKind.EVERY.key()))
                .forEach(trigger -> span(
                        whose + "trigger every",
                        Duration.ofSeconds((long) trigger.threshold()),
                        "it fires at the next interval's start"));
    }

    private void span(String what, Duration span, String effect) {
        if (!timeline.divides(span)) {
            notices.add(what + " of " + Durations.format(span) + " is not a whole number of "
                    + Durations.format(timeline.interval()) + " intervals; " + effect + ".");
        }
    }

    private String down(Duration span) {
        return Durations.format(timeline.interval().multipliedBy(timeline.steps(span)));
    }

    /** Empty if the battery could not come down faster without the limit. */
    private String keptOverMax(Battery battery) {
        Storage storage = battery.storage();
        Double cycles = battery.usage().maxCyclesPerDay();
        if (cycles == null || storage.initialMwh() <= storage.maxMwh()) {
            return "";
        }
        double excessMwh = storage.initialMwh() - storage.maxMwh();
        double budgetMwh = cycles * storage.usableMwh();
        double dailyPowerMwh = 24 * battery.power().exportMw(1) / storage.dischargeEfficiency();
        return budgetMwh >= Math.min(excessMwh - storage.toleranceMwh(), dailyPowerMwh)
                ? ""
                : "it starts " + Decimals.plain(Math.round(excessMwh * 1e6) / 1e6)
                        + " MWh over max_mwh, and its cycle limit, max_cycles_per_day, lets it draw only "
                        + Decimals.plain(Math.round(budgetMwh * 1e6) / 1e6) + " MWh a day, so it stays over max_mwh "
                        + (budgetMwh == 0
                                ? "throughout."
                                : "into day " + (long) Math.ceil((excessMwh - storage.toleranceMwh()) / budgetMwh)
                                        + ".");
    }

    private void batteries(Fleet fleet, Function<Battery, String> sentence) {
        List<Battery> affected = fleet.batteries().stream()
                .filter(battery -> !sentence.apply(battery).isEmpty())
                .toList();
        affected.stream()
                .limit(MOST_OF_A_KIND)
                .forEach(battery -> notices.add(battery.name() + ": " + sentence.apply(battery)));
        if (affected.size() > MOST_OF_A_KIND) {
            notices.add("Likewise for " + (affected.size() - MOST_OF_A_KIND) + " more batteries.");
        }
    }
}
