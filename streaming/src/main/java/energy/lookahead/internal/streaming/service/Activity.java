package energy.lookahead.internal.streaming.service;

import java.util.concurrent.atomic.LongAdder;

/** What a service has done since it started, for its metrics. Work that is redone after an aborted transaction counts again. {@code parked} is how many records of slow shards are waiting now. */
public record Activity(
        LongAdder records, LongAdder solves, LongAdder solveNanos, LongAdder deadLetters, LongAdder parked) {
    public Activity() {
        this(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder());
    }
}
