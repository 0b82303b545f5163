package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** When one pair starts its bid for each auction: at the last boundary from which its strategy's latency still makes the gate. */
public final class BidCalendar {
    private final Timeline timeline;
    private final Duration latency;
    private final List<Auction> auctions;

    /** By auction, a boundary before which no bid is due. It only saves time, and so needs no storing. */
    private final int[] nextBids;

    public BidCalendar(Desk desk) {
        timeline = desk.timeline;
        latency = desk.pair.strategy().latency();
        auctions = desk.shard.settings().markets().auctions();
        nextBids = new int[auctions.size()];
    }

    /** The first interval of the first delivery day for which no bid was started before interval {@code now} opened. */
    static int firstUnbid(Auction auction, Timeline timeline, Duration latency, int now) {
        int first = now == 0 ? 0 : auction.dayEnd(timeline, now - 1);
        while (first < timeline.intervals() && auction.gateInterval(timeline, first, latency) < now) {
            first = auction.dayEnd(timeline, first);
        }
        return first;
    }

    /** The keys of the auctions to bid in as interval {@code now} opens, by the first interval of their delivery day. */
    public Map<Integer, List<String>> due(int now) {
        Map<Integer, List<String>> due = Map.of();
        for (int i = 0; i < auctions.size(); i++) {
            if (nextBids[i] <= now) {
                due = due.isEmpty() ? new TreeMap<>() : due;
                Auction auction = auctions.get(i);
                int day = firstUnbid(auction, timeline, latency, now);
                while (day < timeline.intervals() && auction.gateInterval(timeline, day, latency) == now) {
                    due.computeIfAbsent(day, first -> new ArrayList<>()).add(auction.key());
                    day = auction.dayEnd(timeline, day);
                }
                nextBids[i] =
                        day < timeline.intervals() ? auction.gateInterval(timeline, day, latency) : Integer.MAX_VALUE;
            }
        }
        return due;
    }
}
