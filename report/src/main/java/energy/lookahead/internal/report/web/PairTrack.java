package energy.lookahead.internal.report.web;

import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.TelemetryRead;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.study.result.Planning;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recent past and the current plan of one pair, for the dashboard's charts. */
final class PairTrack {
    private static final Duration HISTORY = Duration.ofDays(3);

    /** Flows are net exports in MW. */
    record Step(Instant start, double committedMw, double deliveredMw, double socMwh) {}

    /** {@code buy} and {@code sell} are what imports cost and exports earn under the tariff. */
    record Price(Instant start, double price, double buy, double sell) {}

    /** {@code gridMw} is the net import. */
    record SiteStep(Instant start, double loadMw, double generationMw, double gridMw) {}

    /** A real battery's reading. */
    record Level(Instant time, double socMwh) {}

    record Firing(Instant start, List<String> reasons) {}

    /** The first {@code retained} steps have gone to {@code actions}; a new plan discards the others. */
    record CurrentPlan(
            Instant start, double[] netExportMw, int retained, String horizon, String correction, String solver) {}

    /** {@code positions} are in MW, by the auction's key, for the same intervals from {@code positionsStart}. */
    record View(
            double capacityMwh,
            List<Step> steps,
            List<Price> prices,
            List<Firing> firings,
            @Nullable CurrentPlan plan,
            List<Planning.Choice> choices,
            Instant positionsStart,
            Map<String, double[]> positions,
            List<SiteStep> site,
            List<Level> measured) {}

    private final Pair pair;
    private final RunSettings settings;
    private final Timeline timeline;
    private final NavigableMap<Instant, Step> steps = new TreeMap<>();
    private final NavigableMap<Instant, Price> prices = new TreeMap<>();
    private final NavigableMap<Instant, SiteStep> site = new TreeMap<>();
    private final NavigableMap<Instant, Firing> firings = new TreeMap<>();
    private final NavigableMap<Instant, Planning.Choice> choices = new TreeMap<>();
    private final NavigableMap<Instant, Level> measured = new TreeMap<>();
    private final PositionBook book;
    private @Nullable Plan plan;
    private Instant planStart = Instant.EPOCH;

    PairTrack(Pair pair, RunSettings settings) {
        this.pair = pair;
        this.settings = settings;
        timeline = settings.timeline();
        book = new PositionBook(timeline);
    }

    Pair pair() {
        return pair;
    }

    String name() {
        return pair.battery().name() + " / " + pair.strategy().name();
    }

    void planned(Instant start, Plan made) {
        Firing earlier = firings.get(start);
        keep(
                firings,
                start,
                new Firing(
                        start,
                        earlier == null
                                ? made.reasons()
                                : Stream.concat(earlier.reasons().stream(), made.reasons().stream())
                                        .distinct()
                                        .toList()));
        // A bid shows as a position. Its plan is the current one only where no other is made.
        if (!made.isBid() || plan == null || plan.isBid()) {
            plan = made;
            planStart = timeline.startOf(timeline.indexOf(start) + made.leadIntervals());
        }
        if (!made.isBid()) {
            keep(choices, start, new Planning.Choice(start, made.horizon(), made.correction()));
        }
    }

    void measured(TelemetryRead read) {
        read.readings().stream()
                .filter(reading -> pair.battery().telemetry()
                        && reading.battery().equals(pair.battery().name()))
                .forEach(reading -> keep(measured, reading.time(), new Level(reading.time(), reading.socMwh())));
    }

    void placed(Position position) {
        if (settings.markets().auction(position.market()).isPresent()) {
            book.add(position);
        }
    }

    void acted(Instant start, Action action) {
        book.delivered(timeline.indexOf(start.minus(HISTORY)));
        double hours = timeline.intervalHours();
        keep(
                steps,
                start,
                new Step(
                        start,
                        (action.committedExportMwh() - action.committedImportMwh()) / hours,
                        (action.exportMwh() - action.importMwh()) / hours,
                        action.socMwh()));
    }

    void settled(IntervalSettled interval, LedgerEntry entry) {
        Instant start = interval.start();
        Retail retail = settings.retail();
        double buyBasis = retail.buyBasis(interval.price(), interval.readings());
        double sellBasis = retail.sellBasis(interval.price(), interval.readings());
        keep(
                prices,
                start,
                new Price(
                        start,
                        interval.price(),
                        settings.tariff().buy(buyBasis),
                        settings.tariff().sell(sellBasis)));
        Metered metered = entry.metered();
        if (metered != null) {
            double hours = timeline.intervalHours();
            keep(
                    site,
                    start,
                    new SiteStep(
                            start,
                            metered.loadMwh() / hours,
                            metered.generationMwh() / hours,
                            metered.with().gridMwh() / hours));
        }
    }

    private static <T> void keep(NavigableMap<Instant, T> recent, Instant start, T value) {
        recent.put(start, value);
        recent.headMap(recent.lastKey().minus(HISTORY)).clear();
    }

    View view() {
        CurrentPlan current = null;
        if (plan != null) {
            Instant start = planStart;
            double[] netExportMw = Arrays.stream(plan.netExportMwh())
                    .map(mwh -> mwh / timeline.intervalHours())
                    .toArray();
            current = new CurrentPlan(
                    start,
                    netExportMw,
                    Math.min(netExportMw.length, steps.tailMap(start).size()),
                    Durations.format(plan.horizon()),
                    plan.correction().name().toLowerCase(Locale.ROOT),
                    plan.solver());
        }
        int first = steps.isEmpty() ? 0 : timeline.indexOf(steps.firstKey());
        Map<String, double[]> positions = new TreeMap<>();
        for (Position position : book.positions()) {
            double hours = position.market().equals(DayAhead.KEY) ? timeline.intervalHours() : 1;
            positions.computeIfAbsent(
                    position.market(),
                    market -> Arrays.stream(book.overlay(market, first, new double[Math.max(0, book.end() - first)]))
                            .map(amount -> amount / hours)
                            .toArray());
        }
        return new View(
                pair.battery().storage().capacityMwh(),
                List.copyOf(steps.values()),
                List.copyOf(prices.values()),
                List.copyOf(firings.values()),
                current,
                List.copyOf(choices.values()),
                timeline.startOf(first),
                positions,
                List.copyOf(site.values()),
                List.copyOf(measured.values()));
    }
}
