package energy.lookahead.internal.system.random;

import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.publisher.live.Pace;
import energy.lookahead.internal.scenario.Amendment;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.settlement.ShardSettlement;
import energy.lookahead.internal.settlement.Shelves;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.recording.RecordingWriter;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A live run of an {@link UnrulyDesk} on a fake clock, with lists in the place of the run's topics. Every event goes through its
 * codec. The publisher is killed for minutes or days, and the controller and settlement are restored from their state at random.
 */
final class SimulatedRun {
    private static final ShardKey KEY = new ShardKey("simulated", 0);

    /** An event, and the time on the clock at which it was published. */
    record Told<E>(E event, Instant time) {}

    final List<Told<MarketEvent>> marketEvents = new ArrayList<>();
    final List<Told<PriceEvent>> priceEvents = new ArrayList<>();
    final List<ActionEvent> actions = new ArrayList<>();
    final List<SettlementEvent> settlements = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** The spans in which the publisher was dead, by their start. */
    final NavigableMap<Instant, Instant> outages = new TreeMap<>();

    private final UnrulyDesk desk;
    private final SplittableRandom random;
    private final Shelves shelves = Shelves.inMemory();
    private final Scenario scenario;
    private final RunStarted shard;
    private final Consumer<Tick> recorder;
    private Instant now = UnrulyDesk.START;
    private PolledReaders readers;
    private Pace pace;
    private Feed feed;
    private ShardController controller;
    private ShardSettlement settlement = new ShardSettlement(null, ShardSettlement.State.INITIAL, shelves);
    private int told;
    private int toldEarly;

    SimulatedRun(long seed, UnrulyDesk desk, RecordingWriter recording) throws IOException {
        this.desk = desk;
        random = new SplittableRandom(seed);
        desk.sendUntil(now);
        scenario = ScenarioFile.read(desk.scenario);
        startPublisher();
        shard = feed.shards().get(0);
        controller = new ShardController(shard, new Solvers(), () -> 0);
        recorder = recording.begin(feed);
    }

    Timeline timeline() {
        return shard.settings().timeline();
    }

    /** Knows nothing of its predecessor but what is on the topics. */
    private void startPublisher() {
        readers = new PolledReaders(desk.topics, () -> now);
        pace = new Pace(scenario.settings().timeline(), 1.0, false, new Stop(), () -> now, () -> Long.MAX_VALUE);
        pace.fixOrigin(UnrulyDesk.START);
        feed = scenario.liveFeed(interval -> List.of(), pace, readers, warnings::add);
        feed.inputs()
                .resume(
                        told,
                        () -> {
                            var unused = feed.ticks().get();
                        },
                        listener -> priceEvents.forEach(each -> listener.accept(each.event())));
    }

    /** Runs until the run ends, or the clock passes {@code until}. */
    void run(Instant until) throws IOException {
        while (!now.isAfter(until)) {
            while (pace.isDue(feed, told)) {
                if (publish(feed.ticks().get())) {
                    return;
                }
            }
            List<PriceEvent> early = feed.inputs().look();
            early.subList(toldEarly, early.size()).forEach(this::onPrice);
            toldEarly = early.size();
            if (pace.isDue(feed, told)) {
                continue;
            }
            if (random.nextInt(150) == 0) {
                Instant back = now.plusSeconds(random.nextLong(1, random.nextBoolean() ? 600 : 30 * 3600));
                outages.put(now, back);
                now = back;
                desk.sendUntil(now);
                startPublisher();
            } else {
                now = Collections.min(List.of(
                        desk.nextSending(), timeline().startOf(timeline().indexOf(now) + 1)));
                desk.sendUntil(now);
                readers.poll();
            }
        }
    }

    /** Returns whether the run has ended. */
    private boolean publish(Tick made) {
        Tick tick = made;
        if (!tick.last() && random.nextInt(100) == 0) {
            String change = List.of("horizon=6h", "horizon=predicted", "horizon=20h", "correction=none", "min_gap=2h")
                    .get(random.nextInt(4));
            tick = tick.withNews(Stream.concat(
                            tick.news().stream(),
                            Amendment.of(List.of(shard), List.of(Assignment.parse("--set", change))).stream()
                                    .map(strategy -> new StrategyAmended(strategy, List.of(change), made.time())))
                    .toList());
        }
        recorder.accept(tick);
        tick.withSettling(tick.settling().subList(toldEarly, tick.settling().size()))
                .tell(shard, this::onMarket, this::onPrice);
        toldEarly = 0;
        told++;
        return tick.last();
    }

    private static <E> E sent(Topic<E> topic, E event) {
        return topic.format()
                .decode(topic.encode(Versions.newest(), KEY, 0, event))
                .event();
    }

    private void onMarket(MarketEvent event) {
        marketEvents.add(new Told<>(event, now));
        controller = random.nextInt(20) == 0 ? controller.copy() : controller;
        if (!(event instanceof RunStarted)) {
            controller.apply(sent(Topic.MARKET_EVENTS, event), plans -> {}, action -> {
                actions.add(action);
                settlement.onAction(sent(Topic.ACTIONS, action), settlements::add);
            });
        }
    }

    private void onPrice(PriceEvent event) {
        priceEvents.add(new Told<>(sent(Topic.PRICES, event), now));
        settlement.onPrice(sent(Topic.PRICES, event), settlements::add);
        settlement = random.nextInt(20) == 0 ? new ShardSettlement(shard, settlement.state(), shelves) : settlement;
    }
}
