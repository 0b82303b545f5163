package energy.lookahead.internal.system.crash;

import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.schemas.Envelope;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.study.InProcessRun;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds what was committed to Kafka against the in-process run: one action and one settlement for each pair and interval. */
final class LedgerAudit {
    private record Place(int shard, Instant start) {}

    private final Map<Place, IntervalSettled> expected = new HashMap<>();

    LedgerAudit(Feed feed) {
        Map<Integer, Integer> shardByFirstPair = IntStream.range(
                        0, feed.shards().size())
                .boxed()
                .collect(Collectors.toMap(shard -> feed.shards().get(shard).firstPair(), shard -> shard));
        InProcessRun.run(
                feed,
                (shard, event) -> {
                    if (event instanceof IntervalSettled settled) {
                        expected.put(new Place(shardByFirstPair.get(shard.firstPair()), settled.start()), settled);
                    }
                },
                () -> 0);
    }

    int records() {
        return expected.size();
    }

    List<String> faults(List<Envelope<ActionEvent>> actions, List<Envelope<SettlementEvent>> settlements) {
        List<String> faults = new ArrayList<>();
        compare(
                "actions",
                actions,
                IntervalActions.class,
                IntervalActions::start,
                (settled, acted) -> settled.entries().stream()
                        .map(LedgerEntry::action)
                        .toList()
                        .equals(acted.actions()),
                faults);
        compare(
                "settlements",
                settlements,
                IntervalSettled.class,
                IntervalSettled::start,
                (settled, booked) -> Arrays.equals(bytes(settled), bytes(booked)),
                faults);
        return faults;
    }

    /** Curves hold arrays, which records do not compare. */
    private static byte[] bytes(IntervalSettled settled) {
        return Topic.SETTLEMENTS.encode(Versions.newest(), new ShardKey("", 0), 0, settled);
    }

    private <E, T> void compare(
            String topic,
            List<Envelope<E>> records,
            Class<T> type,
            Function<T, Instant> start,
            BiPredicate<IntervalSettled, T> agrees,
            List<String> faults) {
        Set<Place> seen = new HashSet<>();
        records.stream().filter(record -> type.isInstance(record.event())).forEach(record -> {
            Place place = new Place(record.shard(), start.apply(type.cast(record.event())));
            if (!seen.add(place)) {
                faults.add("duplicate in " + topic + " at " + place);
            } else if (!expected.containsKey(place) || !agrees.test(expected.get(place), type.cast(record.event()))) {
                faults.add("difference in " + topic + " at " + place);
            }
        });
        expected.keySet().stream()
                .filter(place -> !seen.contains(place))
                .forEach(place -> faults.add("gap in " + topic + " at " + place));
    }
}
