package energy.lookahead.internal.publisher.forecasts;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** An interval's local day of the week and time of day. It asks the zone only after a clock change, as forecasts ask a lot. */
final class WeekClock {
    private static final int DAY_SECONDS = 86_400;

    /** 1 January 1970 was a Thursday. */
    private static final int FIRST_DAY = 3;

    private final ZoneRules rules;
    private final long startSecond;
    private final int intervalSeconds;
    private int offsetSeconds;
    private long validFrom;
    private long validUntil;
    private int slot;
    private int day;

    WeekClock(Timeline timeline) {
        rules = timeline.zone().getRules();
        startSecond = timeline.start().getEpochSecond();
        intervalSeconds = (int) timeline.interval().toSeconds();
    }

    void moveTo(int interval) {
        long second = startSecond + (long) interval * intervalSeconds;
        if (second < validFrom || second >= validUntil) {
            Instant time = Instant.ofEpochSecond(second);
            ZoneOffsetTransition next = rules.nextTransition(time);
            offsetSeconds = rules.getOffset(time).getTotalSeconds();
            validFrom = second;
            validUntil = next == null ? Long.MAX_VALUE : next.toEpochSecond();
        }
        slot = Math.floorMod(second + offsetSeconds, DAY_SECONDS) / intervalSeconds;
        day = Math.floorMod(Math.floorDiv(second + offsetSeconds, DAY_SECONDS) + FIRST_DAY, 7);
    }

    int slots() {
        return (DAY_SECONDS + intervalSeconds - 1) / intervalSeconds;
    }

    int slot() {
        return slot;
    }

    /** Monday is 0. */
    int day() {
        return day;
    }

    boolean isWeekend() {
        return day >= 5;
    }
}
