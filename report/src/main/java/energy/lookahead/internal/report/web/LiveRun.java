package energy.lookahead.internal.report.web;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.report.html.MarketClock;
import energy.lookahead.internal.report.run.MarketRevenue;
import energy.lookahead.internal.schemas.RunEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the dashboard knows of a run: totals for every pair, and the recent past of the first few. Safe for several threads. */
final class LiveRun {
    private static final int CHARTED_PAIRS = 40;
    private static final int CHARTED_AUCTIONS = 5;

    /** Each way from now; more than any chart shows. */
    private static final Duration CLOCK_SPAN = Duration.ofDays(60);

    /** {@code lag} is in intervals: of the controller behind the publisher, and of settlement behind the controller. */
    record View(
            String status,
            String run,
            String title,
            String currency,
            MarketClock clock,
            long intervalMillis,
            long now,
            int published,
            int total,
            Lag lag,
            List<String> pairs,
            @Nullable Forecast forecast,
            PairTrack.View track,
            double profit,
            List<StrategyRow> strategies,
            String failure,
            List<String> reserves,
            List<AuctionCleared> dayAhead,
            Units units) {}

    record Lag(double publisherSeconds, int controller, int settlement) {}

    record StrategyRow(
            String name, double profit, long solves, Map<String, Long> triggers, Map<String, Double> revenue) {}

    private static final class Tally {
        long profitMicros;
        long solves;
        final Map<String, Long> revenueMicros = new HashMap<>();
        final Map<String, Long> triggers = new TreeMap<>();
    }

    private final RunEntry run;
    private final NavigableMap<Integer, RunStarted> shards = new TreeMap<>();
    private final NavigableMap<Integer, PairTrack> tracks = new TreeMap<>();
    /** For the batteries that are charted, by strategy. Batteries may be alternatives, so none are summed. */
    private final Map<String, Map<String, Tally>> tallies = new HashMap<>();

    private final Deque<AuctionCleared> dayAhead = new ArrayDeque<>();
    private List<MarketRevenue> revenues = List.of();
    private final int[] acted;
    private final int[] settled;
    private int published;
    private long publishedNanos = System.nanoTime();
    private int pricesPublished;
    private boolean feedEnded;
    private int endedShards;
    private @Nullable Forecast forecast;
    private String failure = "";

    LiveRun(RunEntry run) {
        this.run = run;
        acted = new int[run.shards()];
        settled = new int[run.shards()];
    }

    synchronized boolean hasStarted() {
        return shards.size() == run.shards();
    }

    synchronized void fail(String reason) {
        failure = failure.isEmpty() ? reason : failure;
    }

    synchronized boolean onMarket(int shard, MarketEvent event) {
        if (event instanceof RunStarted started) {
            shards.put(shard, started);
            if (hasStarted()) {
                start();
            }
        } else if (event instanceof AuctionCleared result && result.market().equals(DayAhead.KEY)) {
            dayAhead.addLast(result);
            if (dayAhead.size() > CHARTED_AUCTIONS) {
                dayAhead.removeFirst();
            }
        } else if (event instanceof Forecast issued
                && issued.series().equals(settings().markets().last())) {
            forecast = forecast == null || !issued.issued().isBefore(forecast.issued()) ? issued : forecast;
        } else if (event instanceof IntervalOpened) {
            published++;
            publishedNanos = System.nanoTime();
        } else if (event instanceof PriceObserved) {
            pricesPublished++;
        } else if (event instanceof RunEnded) {
            feedEnded = true;
        }
        return shard == 0;
    }

    private void start() {
        revenues = MarketRevenue.of(settings().markets());
        shards.values().stream().flatMap(shard -> shard.pairs().stream()).forEach(pair -> {
            if (tracks.size() < CHARTED_PAIRS) {
                tracks.put(tracks.size(), new PairTrack(pair, settings().timeline()));
                tallies.putIfAbsent(pair.battery().name(), new LinkedHashMap<>());
            }
            Optional.ofNullable(tallies.get(pair.battery().name()))
                    .ifPresent(byStrategy -> byStrategy.put(pair.strategy().name(), new Tally()));
        });
    }

    private RunSettings settings() {
        return shards.firstEntry().getValue().settings();
    }

    synchronized boolean onPlan(int shard, PlanEvent event) {
        if (event instanceof IntervalPlans made) {
            for (Plan plan : made.plans()) {
                tally(plan.battery(), plan.strategy()).ifPresent(tally -> {
                    tally.solves++;
                    plan.reasons().forEach(reason -> tally.triggers.merge(reason, 1L, Long::sum));
                });
                track(plan.pair()).ifPresent(track -> track.planned(made.start(), plan));
            }
        }
        return true;
    }

    synchronized boolean onAction(int shard, ActionEvent event) {
        if (event instanceof IntervalActions retained) {
            acted[shard]++;
            retained.positions().forEach(position -> track(position.pair()).ifPresent(track -> track.placed(position)));
            for (int i = 0; i < retained.actions().size(); i++) {
                Action action = retained.actions().get(i);
                track(firstPair(shard) + i).ifPresent(track -> track.acted(retained.start(), action));
            }
        }
        return true;
    }

    synchronized boolean onSettlement(int shard, SettlementEvent event) {
        if (event instanceof IntervalSettled interval) {
            settled[shard]++;
            book(shard, interval);
            for (MarketRevenue part : revenues) {
                interval.entries()
                        .forEach(entry -> earn(entry, part, part.ofEntry().applyAsLong(entry)));
            }
        } else if (event instanceof Restatement restatement) {
            book(shard, restatement.amended());
            restate(restatement);
        } else if (event instanceof RunEnded) {
            endedShards++;
        }
        return true;
    }

    private void earn(LedgerEntry entry, MarketRevenue part, long micros) {
        tally(entry.action().battery(), entry.action().strategy())
                .ifPresent(tally -> tally.revenueMicros.merge(part.name(), micros, Long::sum));
    }

    /** A corrected price changes the revenue of the last energy market, by what was traded in it. */
    private void restate(Restatement restatement) {
        boolean retraded = settings().markets().isSequential();
        for (LedgerEntry entry : revenues.isEmpty()
                ? List.<LedgerEntry>of()
                : restatement.amended().entries()) {
            double tradedMwh = entry.action().committedExportMwh()
                    - entry.action().committedImportMwh()
                    - (retraded ? entry.trades().dayAheadMwh() : 0);
            earn(
                    entry,
                    revenues.get(retraded ? 1 : 0),
                    Money.micros(tradedMwh * (restatement.amended().price() - restatement.previousPrice())));
        }
    }

    private Map<String, Double> revenue(Tally tally) {
        Map<String, Double> byMarket = new LinkedHashMap<>();
        revenues.forEach(
                part -> byMarket.put(part.name(), Money.amount(tally.revenueMicros.getOrDefault(part.name(), 0L))));
        return byMarket;
    }

    private void book(int shard, IntervalSettled interval) {
        for (int i = 0; i < interval.entries().size(); i++) {
            LedgerEntry entry = interval.entries().get(i);
            int pair = firstPair(shard) + i;
            tally(entry.action().battery(), entry.action().strategy())
                    .ifPresent(tally -> tally.profitMicros = entry.totalProfitMicros());
            track(pair).ifPresent(track -> track.settled(interval.start(), interval.price()));
        }
    }

    private int firstPair(int shard) {
        return requireNonNull(shards.get(shard)).firstPair();
    }

    private Optional<Tally> tally(String battery, String strategy) {
        return Optional.ofNullable(tallies.getOrDefault(battery, Map.of()).get(strategy));
    }

    private Optional<PairTrack> track(int pair) {
        return Optional.ofNullable(tracks.get(pair));
    }

    synchronized Object view(int pair) {
        if (!hasStarted()) {
            return Map.of("status", failure.isEmpty() ? "waiting" : "failed", "failure", failure);
        }
        RunSettings settings = settings();
        Timeline timeline = settings.timeline();
        int leastActed = Arrays.stream(acted).min().orElseThrow();
        double silentSeconds = (System.nanoTime() - publishedNanos) / 1e9;
        boolean bids = shards.values().stream().anyMatch(RunStarted::bids);
        // An interval's action cannot be settled before its price is public, nor with bids be taken.
        Lag lag = new Lag(
                feedEnded ? 0 : Math.max(0, silentSeconds - run.secondsPerInterval()),
                Math.max(0, (bids ? pricesPublished : published) - leastActed),
                Math.max(
                        0,
                        Math.min(leastActed, pricesPublished)
                                - Arrays.stream(settled).min().orElseThrow()));
        PairTrack track = track(pair).or(() -> track(0)).orElseThrow();
        Instant now = timeline.startOf(pricesPublished);
        Map<String, Tally> ofBattery =
                requireNonNull(tallies.get(track.pair().battery().name()));
        List<StrategyRow> strategies = ofBattery.entrySet().stream()
                .map(entry -> new StrategyRow(
                        entry.getKey(),
                        Money.amount(entry.getValue().profitMicros),
                        entry.getValue().solves,
                        new TreeMap<>(entry.getValue().triggers),
                        revenue(entry.getValue())))
                .toList();
        return new View(
                !failure.isEmpty() ? "failed" : endedShards == run.shards() ? "ended" : "running",
                run.id(),
                settings.title(),
                settings.currency(),
                MarketClock.of(timeline, now.minus(CLOCK_SPAN), now.plus(CLOCK_SPAN)),
                timeline.interval().toMillis(),
                now.toEpochMilli(),
                published,
                timeline.end() == null ? -1 : timeline.intervals(),
                lag,
                tracks.values().stream().map(PairTrack::name).toList(),
                forecast,
                track.view(),
                Money.amount(
                        requireNonNull(ofBattery.get(track.pair().strategy().name())).profitMicros),
                strategies,
                failure,
                settings.markets().reserves().stream().map(Reserve::name).toList(),
                settings.markets().isSequential() ? List.copyOf(dayAhead) : List.of(),
                Units.of(settings, List.of(track.pair())));
    }
}
