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
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.events.TelemetryRead;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.report.html.MarketClock;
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
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What the dashboard knows of a run: totals for every pair, and the recent past of the first few. Safe for several threads. */
final class LiveRun {
    private static final int CHARTED_PAIRS = 40;
    private static final int CHARTED_AUCTIONS = 5;

    /** Each way from now; more than any chart shows. */
    private static final Duration CLOCK_SPAN = Duration.ofDays(60);

    /**
     * What the page shows of one pair. Prices are per MWh, whatever the {@code units}.
     *
     * @param pair its place in {@code pairs}
     * @param totals its own row among the {@code strategies} of its battery
     * @param standstill why a run that has not ended does not move; empty if it does
     * @param retail whether imports and exports have prices of their own; {@code importForecast} is then that of the first
     * @param live null unless inputs arrive while the run goes on
     */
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
            RunProgress.Lag lag,
            List<String> pairs,
            @Nullable Forecast forecast,
            PairTrack.View track,
            double profit,
            List<PairTotals.Row> strategies,
            String failure,
            List<String> reserves,
            List<AuctionCleared> dayAhead,
            Units units,
            int pair,
            PairTotals.Row totals,
            String standstill,
            boolean retail,
            boolean site,
            @Nullable Prices importForecast,
            InputTrack.@Nullable View live) {}

    record Prices(Instant start, double[] prices) {}

    private final RunEntry run;
    private final NavigableMap<Integer, RunStarted> shards = new TreeMap<>();
    private final NavigableMap<Integer, PairTrack> tracks = new TreeMap<>();
    /** For the batteries that are charted, by strategy. Batteries may be alternatives, so none are summed. */
    private final Map<String, Map<String, PairTotals>> totals = new HashMap<>();

    private final Deque<AuctionCleared> dayAhead = new ArrayDeque<>();
    private final RunProgress progress;
    private final InputTrack inputs = new InputTrack();

    /** The newest of each series. */
    private final Map<String, Forecast> forecasts = new HashMap<>();

    private String failure = "";

    LiveRun(RunEntry run, LongSupplier nanos) {
        this.run = run;
        progress = new RunProgress(run.shards(), run.secondsPerInterval(), nanos);
    }

    /** Sets the real time that one interval takes. The pace changes when a run is resumed at another speed. */
    synchronized void setPace(double secondsPerInterval) {
        progress.setPace(secondsPerInterval);
    }

    synchronized int chartedPairs() {
        return tracks.size();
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
        } else if (event instanceof Forecast issued) {
            forecasts.merge(
                    issued.series(), issued, (held, next) -> next.issued().isBefore(held.issued()) ? held : next);
        } else if (event instanceof IntervalOpened) {
            progress.opened();
        } else if (event instanceof PriceObserved) {
            progress.priced();
        } else if (event instanceof TelemetryRead read) {
            tracks.values().forEach(track -> track.measured(read));
        } else if (event instanceof RunEnded) {
            progress.feedEnded();
        }
        return shard == 0;
    }

    private void start() {
        shards.values().stream().flatMap(shard -> shard.pairs().stream()).forEach(pair -> {
            if (tracks.size() < CHARTED_PAIRS) {
                tracks.put(tracks.size(), new PairTrack(pair, settings()));
                totals.putIfAbsent(pair.battery().name(), new LinkedHashMap<>());
            }
            Optional.ofNullable(totals.get(pair.battery().name()))
                    .ifPresent(byStrategy -> byStrategy.put(
                            pair.strategy().name(),
                            new PairTotals(pair.strategy().name(), settings())));
        });
    }

    private RunSettings settings() {
        return shards.firstEntry().getValue().settings();
    }

    synchronized boolean isLive() {
        return settings().live();
    }

    synchronized boolean onPrice(int shard, PriceEvent event) {
        inputs.hear(event, settings());
        progress.rowsReleased(inputs.rows());
        return true;
    }

    synchronized boolean onPlan(int shard, PlanEvent event) {
        if (event instanceof IntervalPlans made) {
            for (Plan plan : made.plans()) {
                totalsOf(plan.battery(), plan.strategy()).ifPresent(sums -> sums.planned(plan.reasons()));
                track(plan.pair()).ifPresent(track -> track.planned(made.start(), plan));
            }
        }
        return true;
    }

    synchronized boolean onAction(int shard, ActionEvent event) {
        if (event instanceof IntervalActions retained) {
            progress.acted(shard);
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
            progress.settled(shard);
            book(shard, interval);
        } else if (event instanceof Restatement restatement) {
            book(shard, restatement.amended());
        } else if (event instanceof RunEnded) {
            progress.shardEnded();
        }
        return true;
    }

    private void book(int shard, IntervalSettled interval) {
        for (int i = 0; i < interval.entries().size(); i++) {
            LedgerEntry entry = interval.entries().get(i);
            totalsOf(entry.action().battery(), entry.action().strategy())
                    .ifPresent(sums -> sums.book(interval.start(), entry));
            track(firstPair(shard) + i).ifPresent(track -> track.settled(interval, entry));
        }
    }

    private int firstPair(int shard) {
        return requireNonNull(shards.get(shard)).firstPair();
    }

    private Optional<PairTotals> totalsOf(String battery, String strategy) {
        return Optional.ofNullable(totals.getOrDefault(battery, Map.of()).get(strategy));
    }

    private Optional<PairTrack> track(int pair) {
        return Optional.ofNullable(tracks.get(pair));
    }

    /** {@code clusterFault} is why Kafka cannot be used, if it cannot. A pair that is not charted stands for the first. */
    synchronized Object view(int wanted, @Nullable String clusterFault) {
        if (!hasStarted()) {
            return Map.of("status", failure.isEmpty() ? "waiting" : "failed", "failure", failure, "run", run.id());
        }
        RunSettings settings = settings();
        Timeline timeline = settings.timeline();
        boolean bids = shards.values().stream().anyMatch(RunStarted::bids);
        int pair = tracks.containsKey(wanted) ? wanted : 0;
        PairTrack track = track(pair).orElseThrow();
        Instant now = timeline.startOf(progress.pricedIntervals());
        Map<String, PairTotals> ofBattery =
                requireNonNull(totals.get(track.pair().battery().name()));
        PairTotals.Row own =
                requireNonNull(ofBattery.get(track.pair().strategy().name())).row();
        boolean running = failure.isEmpty() && !progress.hasEnded();
        return new View(
                running ? "running" : failure.isEmpty() ? "ended" : "failed",
                run.id(),
                settings.title(),
                settings.currency(),
                MarketClock.of(timeline, now.minus(CLOCK_SPAN), now.plus(CLOCK_SPAN)),
                timeline.interval().toMillis(),
                now.toEpochMilli(),
                progress.openedIntervals(),
                timeline.end() == null ? -1 : timeline.intervals(),
                progress.lag(bids),
                tracks.values().stream().map(PairTrack::name).toList(),
                forecasts.get(settings.markets().last()),
                track.view(),
                own.profit(),
                ofBattery.values().stream().map(PairTotals::row).toList(),
                failure,
                settings.markets().reserves().stream().map(Reserve::name).toList(),
                settings.markets().isSequential() ? List.copyOf(dayAhead) : List.of(),
                Units.of(settings, List.of(track.pair())),
                pair,
                own,
                !running
                        ? ""
                        : clusterFault != null
                                ? "The run cannot be read: " + clusterFault + "."
                                : progress.standstill(bids),
                settings.isRetail(),
                settings.retail().hasSite(),
                importForecast(),
                settings.live() ? inputs.view(timeline, progress.pricedIntervals(), Instant.now()) : null);
    }

    private @Nullable Prices importForecast() {
        Forecast basis = forecasts.get(settings().retail().buyKey());
        return basis == null || !settings().isRetail()
                ? null
                : new Prices(
                        basis.start(),
                        Arrays.stream(basis.prices())
                                .map(settings().tariff()::buy)
                                .toArray());
    }
}
