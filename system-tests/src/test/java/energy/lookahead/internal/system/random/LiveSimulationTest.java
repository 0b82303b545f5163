package energy.lookahead.internal.system.random;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.events.CorrectionRefused;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.LatePrice;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.recording.RecordingReader;
import energy.lookahead.internal.study.recording.RecordingWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds live runs on a fake clock to their promises, for ten days each. A failure names its seed. {@code -DliveRuns=1000} runs more, and
 * {@code -DliveRuns=1 -DfirstSeed=N} runs one again.
 */
class LiveSimulationTest {
    private static final long FIRST_SEED = Long.getLong("firstSeed", 1);
    private static final int RUNS = Integer.getInteger("liveRuns", 100);

    /** Midnight in Berlin. Its day's first auction closes at 08:00 on the day before. */
    private static final Instant TURNING_POINT = Instant.parse("2025-03-26T23:00:00Z");

    private final Map<String, LongAdder> met = new ConcurrentHashMap<>();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void noIntervalIsLostOrDoubledNothingIsSeenEarlyAndTheReplayEqualsTheRun() {
        List<String> faults = LongStream.range(FIRST_SEED, FIRST_SEED + RUNS)
                .parallel()
                .mapToObj(this::faultOf)
                .flatMap(Optional::stream)
                .toList();

        assertThat(faults).isEmpty();
        System.out.println("The live runs met " + new TreeMap<>(met));
        if (RUNS >= 100) {
            assertThat(met)
                    .containsOnlyKeys(
                            "kill",
                            "late price",
                            "stand-in",
                            "restatement",
                            "refused correction",
                            "amendment",
                            "warning");
        }
    }

    private Optional<String> faultOf(long seed) {
        try {
            check(seed, new Sandbox(Files.createDirectory(folder.resolve("seed-" + seed))));
            return Optional.empty();
        } catch (AssertionError | IOException | RuntimeException fault) {
            return Optional.of("seed " + seed + " in " + folder + ": " + fault);
        }
    }

    private void check(long seed, Sandbox box) throws IOException {
        UnrulyDesk desk = new UnrulyDesk(seed, box, Instant.MAX);
        SimulatedRun run;
        try (RecordingWriter recording = new RecordingWriter(box.path("run.avro"), List.of(), "--record")) {
            run = new SimulatedRun(seed, desk, recording);
            run.run(Instant.MAX);
        }
        everyIntervalOpensOnTimeAndIsSettledOnce(run);
        pricesAreThoseThatHadBeenSent(run, desk);
        everyPriceThatCameInTimeIsBooked(run, desk);
        List<SettlementEvent> replayed = new ArrayList<>();
        InProcessRun.run(RecordingReader.open(box.path("run.avro")), (shard, event) -> replayed.add(event), () -> 0);
        assertSameEvents("the replay", Topic.SETTLEMENTS, replayed, run.settlements);
        laterValuesChangeNothingBeforeTheyArePublic(seed, run, new Sandbox(Files.createDirectory(box.path("twin"))));
        count("kill", run.outages.size());
        count("warning", run.warnings.size());
        count(
                "late price",
                of(LatePrice.class, run.marketEvents.stream().map(SimulatedRun.Told::event))
                        .size());
        count(
                "amendment",
                of(StrategyAmended.class, run.marketEvents.stream().map(SimulatedRun.Told::event))
                        .size());
        count("restatement", of(Restatement.class, run.settlements.stream()).size());
        count(
                "refused correction",
                of(CorrectionRefused.class, run.settlements.stream()).size());
        count(
                "stand-in",
                of(IntervalSettled.class, run.settlements.stream()).stream()
                        .filter(row -> !row.missing().isEmpty())
                        .count());
    }

    private void count(String what, long times) {
        if (times > 0) {
            met.computeIfAbsent(what, key -> new LongAdder()).add(times);
        }
    }

    private static <T> List<T> of(Class<T> type, Stream<?> events) {
        return events.filter(type::isInstance).map(type::cast).toList();
    }

    private static <E> void assertSameEvents(String what, Topic<E> topic, List<E> actual, List<E> expected) {
        List<ByteBuffer> actualBytes = bytes(topic, actual.stream());
        List<ByteBuffer> expectedBytes = bytes(topic, expected.stream());
        for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
            if (!actualBytes.get(i).equals(expectedBytes.get(i))) {
                throw new AssertionError(what + " has\n" + actual.get(i) + "\nin the place of\n" + expected.get(i));
            }
        }
        assertThat(actual.size()).as(what).isEqualTo(expected.size());
    }

    private static <E> List<ByteBuffer> bytes(Topic<E> topic, Stream<E> events) {
        return events.map(event -> ByteBuffer.wrap(topic.encode(Versions.newest(), new ShardKey("r", 0), 0, event)))
                .toList();
    }

    private static void everyIntervalOpensOnTimeAndIsSettledOnce(SimulatedRun run) {
        List<Instant> starts = IntStream.range(0, run.timeline().intervals())
                .mapToObj(run.timeline()::startOf)
                .toList();
        List<IntervalSettled> rows = of(IntervalSettled.class, run.settlements.stream());
        assertThat(of(IntervalActions.class, run.actions.stream()))
                .extracting(IntervalActions::start)
                .isEqualTo(starts);
        assertThat(rows).extracting(IntervalSettled::start).isEqualTo(starts);
        rows.forEach(row -> assertThat(row.entries().get(0).violation())
                .as("%s", row.start())
                .isNull());
        for (SimulatedRun.Told<MarketEvent> told : run.marketEvents) {
            if (told.event() instanceof IntervalOpened opened) {
                Map.Entry<Instant, Instant> outage = run.outages.lowerEntry(opened.start());
                assertThat(told.time())
                        .isEqualTo(
                                outage != null && outage.getValue().isAfter(opened.start())
                                        ? outage.getValue()
                                        : opened.start());
            }
        }
    }

    /** A file does not say when its rows came, so what it gained while the publisher was dead counts from when the rules make it public. */
    private static void pricesAreThoseThatHadBeenSent(SimulatedRun run, UnrulyDesk desk) {
        int opened = 0;
        for (SimulatedRun.Told<MarketEvent> told : run.marketEvents) {
            Instant boundary = run.timeline().startOf(opened);
            Instant by = desk.pricesOnTopic && opened < run.timeline().intervals() ? boundary : told.time();
            if (told.event() instanceof PriceObserved observed && !observed.lacksPrice()) {
                assertThat(sentBy(by, desk, opened - 1)).contains(observed.price());
            } else if (told.event() instanceof PriceObserved) {
                assertThat(sentBy(boundary, desk, opened - 1))
                        .as("the price that was missed at %s", boundary)
                        .isEmpty();
            } else if (told.event() instanceof LatePrice late) {
                assertThat(sentBy(by, desk, run.timeline().indexOf(late.start())))
                        .contains(late.price());
            } else if (told.event() instanceof Forecast forecast) {
                assertThat(forecast.issued()).isBeforeOrEqualTo(boundary);
            }
            opened += told.event() instanceof IntervalOpened ? 1 : 0;
        }
    }

    private static List<Double> sentBy(Instant time, UnrulyDesk desk, int interval) {
        return desk.prices.get(interval).stream()
                .filter(version -> !version.time().isAfter(time))
                .map(UnrulyDesk.Version::value)
                .toList();
    }

    /** Each row ends at its newest price, unless that came too late. The running total is the sum of the rows as they end. */
    private static void everyPriceThatCameInTimeIsBooked(SimulatedRun run, UnrulyDesk desk) {
        Map<Instant, IntervalSettled> ledger = new TreeMap<>();
        long totalMicros = 0;
        for (SettlementEvent event : run.settlements) {
            IntervalSettled row = event instanceof Restatement restated
                    ? restated.amended()
                    : event instanceof IntervalSettled first ? first : null;
            if (row != null) {
                ledger.put(row.start(), row);
                totalMicros = row.entries().get(0).totalProfitMicros();
            }
        }
        assertThat(ledger.values().stream()
                        .mapToLong(row -> row.entries().get(0).profitMicros())
                        .sum())
                .isEqualTo(totalMicros);
        Instant ended = run.priceEvents.get(run.priceEvents.size() - 1).time();
        ledger.forEach((start, row) -> {
            List<UnrulyDesk.Version> versions = desk.prices.get(run.timeline().indexOf(start));
            assertThat(row.missing().contains(PriceObserved.PRICE) || !versions.isEmpty())
                    .as("the flag of %s", start)
                    .isTrue();
            if (!versions.isEmpty()) {
                UnrulyDesk.Version newest = versions.get(versions.size() - 1);
                Map.Entry<Instant, Instant> outage = run.outages.lowerEntry(newest.time());
                Instant read =
                        outage != null && outage.getValue().isAfter(newest.time()) ? outage.getValue() : newest.time();
                if (read.isBefore(ended) && read.isBefore(start.plus(Duration.ofHours(12)))) {
                    assertThat(row.price()).as("the price of %s", start).isEqualTo(newest.value());
                    assertThat(row.missing()).doesNotContain(PriceObserved.PRICE);
                }
            }
        });
    }

    /** A twin has other values from some midnight on. Many of those arrive early, but the controller is told the same until they are public. */
    private static void laterValuesChangeNothingBeforeTheyArePublic(long seed, SimulatedRun run, Sandbox box)
            throws IOException {
        SimulatedRun twin;
        try (RecordingWriter recording = new RecordingWriter(box.path("run.avro"), List.of(), "--record")) {
            twin = new SimulatedRun(seed, new UnrulyDesk(seed, box, TURNING_POINT), recording);
            twin.run(TURNING_POINT.plus(Duration.ofDays(1)));
        }
        // Reserve prices come out at 08:30, and day-ahead prices at 13:00.
        Instant published = TURNING_POINT.minus(Duration.ofMinutes(seed % 4 == 3 ? 930 : seed % 4 == 2 ? 660 : 0));
        int same = (int) run.marketEvents.stream()
                .takeWhile(told -> !(told.event() instanceof PriceObserved observed
                        && !observed.start().plus(run.timeline().interval()).isBefore(published)))
                .count();
        List<MarketEvent> ours = run.marketEvents.stream()
                .map(SimulatedRun.Told::event)
                .limit(twin.marketEvents.size())
                .toList();
        List<MarketEvent> theirs =
                twin.marketEvents.stream().map(SimulatedRun.Told::event).toList();
        assertSameEvents("the twin", Topic.MARKET_EVENTS, theirs.subList(0, same), ours.subList(0, same));
        assertThat(bytes(Topic.MARKET_EVENTS, theirs.stream()).equals(bytes(Topic.MARKET_EVENTS, ours.stream())))
                .as("the twin is the same throughout")
                .isFalse();
    }
}
