package energy.lookahead.internal.study.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.study.Runs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TickAssemblyTest {
    private static final int SHARDS = 2;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void theBoundariesComeBackWholeHoweverTheTopicsInterleave(long seed) {
        Random random = new Random(seed);
        int hours = 30;
        List<Tick> told = Runs.ticks(
                        random.doubles(hours, 0, 100).toArray(),
                        random.ints(10, 0, hours)
                                .mapToObj(hour -> Runs.forecast(hour, hour, hour))
                                .toList(),
                        random.ints(10, 1, hours + 1)
                                .mapToObj(hour -> new PriceCorrected(Runs.hour(0), hour, Runs.hour(hour)))
                                .toList())
                .stream()
                .map(tick -> random.nextBoolean()
                        ? tick
                        : tick.withAvailability(List.of(new AvailabilityChanged.Change("unit", random.nextDouble()))))
                .toList();
        TickAssembly assembly = new TickAssembly(SHARDS);
        // Each topic has a turn for each of its events, so a short topic is as likely to lag as a long one.
        List<Deque<Runnable>> turns = new ArrayList<>();
        deliveries(told, assembly).forEach(topic -> turns.addAll(Collections.nCopies(topic.size(), topic)));
        Collections.shuffle(turns, random);

        List<Tick> assembled = new ArrayList<>();
        for (Deque<Runnable> topic : turns) {
            topic.remove().run();
            while (assembly.hasTick()) {
                assembled.add(assembly.takeTick());
            }
        }

        assertThat(assembled).isEqualTo(told);
        assertThat(assembly.shards()).map(RunStarted::firstPair).containsExactly(0, 1);
    }

    /** A queue for each shard's market events, and one for the first shard's prices. */
    private static List<Deque<Runnable>> deliveries(List<Tick> ticks, TickAssembly assembly) {
        Deque<Runnable> prices = new ArrayDeque<>();
        List<Deque<Runnable>> topics = new ArrayList<>(List.of(prices));
        IntStream.range(0, SHARDS).forEach(shard -> {
            RunStarted started = Runs.shard(Runs.settings(ticks.size() - 1), shard, SHARDS);
            Deque<Runnable> market = new ArrayDeque<>();
            Deque<Runnable> ownPrices = shard == 0 ? prices : new ArrayDeque<>();
            ticks.forEach(tick -> tick.tell(
                    started,
                    event -> market.add(() -> assembly.onMarket(shard, event)),
                    event -> ownPrices.add(() -> assembly.onPrice(event))));
            topics.add(market);
        });
        return topics;
    }
}
