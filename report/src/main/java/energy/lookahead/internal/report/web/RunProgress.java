package energy.lookahead.internal.report.web;

import java.util.Arrays;
import java.util.function.LongSupplier;

/** How far the publisher, the controller and settlement have got with a run, and whether one of them stands still. */
final class RunProgress {
    /** How long a service may be silent beyond one interval of the live clock. */
    private static final double PATIENCE_SECONDS = 10;

    /** In intervals, the controller is so far behind the publisher, and settlement behind the controller. */
    record Lag(double publisherSeconds, int controller, int settlement) {}

    /** A service is as far as its slowest shard. */
    private final class Stage {
        private final int[] byShard;
        int intervals;
        private long movedNanos = nanos.getAsLong();

        Stage(int shards) {
            byShard = new int[shards];
        }

        void advance(int shard) {
            if (byShard[shard]++ == intervals && Arrays.stream(byShard).allMatch(count -> count > intervals)) {
                intervals++;
                movedNanos = nanos.getAsLong();
            }
        }

        double silentSeconds() {
            return (nanos.getAsLong() - movedNanos) / 1e9;
        }
    }

    private final int shards;
    private final LongSupplier nanos;
    private final Stage publisher;
    private final Stage controller;
    private final Stage settlement;
    private double secondsPerInterval;
    private int prices;

    /** In a live run, settlement can be no further than the rows whose values have come. */
    private int rows = Integer.MAX_VALUE;

    private boolean feedEnded;
    private int endedShards;

    RunProgress(int shards, double secondsPerInterval, LongSupplier nanos) {
        this.shards = shards;
        this.secondsPerInterval = secondsPerInterval;
        this.nanos = nanos;
        publisher = new Stage(1);
        controller = new Stage(shards);
        settlement = new Stage(shards);
    }

    void setPace(double secondsPerInterval) {
        this.secondsPerInterval = secondsPerInterval;
    }

    void opened() {
        publisher.advance(0);
    }

    void priced() {
        prices++;
    }

    void rowsReleased(int count) {
        if (rows <= settlement.intervals) {
            // Settlement had no row to book until now, so the time that it waited does not count as a stall.
            settlement.movedNanos = nanos.getAsLong();
        }
        rows = count;
    }

    void acted(int shard) {
        controller.advance(shard);
    }

    void settled(int shard) {
        settlement.advance(shard);
    }

    void feedEnded() {
        feedEnded = true;
    }

    void shardEnded() {
        endedShards++;
    }

    int openedIntervals() {
        return publisher.intervals;
    }

    int pricedIntervals() {
        return prices;
    }

    boolean hasEnded() {
        return endedShards == shards;
    }

    /** Settlement waits for an interval's price to be public. With {@code bids}, the controller waits for that price too. */
    Lag lag(boolean bids) {
        return new Lag(
                feedEnded ? 0 : Math.max(0, publisher.silentSeconds() - secondsPerInterval),
                Math.max(0, (bids ? prices : publisher.intervals) - controller.intervals),
                Math.max(0, Math.min(controller.intervals, Math.min(prices, rows)) - settlement.intervals));
    }

    /**
     * A sentence on the service that has work to do and has not moved; empty if there is none. The publisher comes last,
     * because it may be waiting for settlement.
     */
    String standstill(boolean bids) {
        Lag lag = lag(bids);
        if (lag.settlement() > 0 && isOverdue(settlement)) {
            return notMoved("Settlement", settlement);
        }
        if (lag.controller() > 0 && isOverdue(controller)) {
            return notMoved("The controller", controller);
        }
        return !feedEnded && isOverdue(publisher) ? notMoved("The publisher", publisher) : "";
    }

    private boolean isOverdue(Stage stage) {
        return stage.silentSeconds() > secondsPerInterval + PATIENCE_SECONDS;
    }

    private static String notMoved(String service, Stage stage) {
        return service + " has not moved for " + (long) stage.silentSeconds() + " s.";
    }
}
