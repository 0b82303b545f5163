package energy.lookahead.internal.controller;

import energy.lookahead.internal.controller.plant.Commitment;
import energy.lookahead.internal.controller.plant.Delivery;
import energy.lookahead.internal.controller.plant.Telemetry;
import energy.lookahead.internal.controller.sources.DecisionSource;
import energy.lookahead.internal.controller.trading.BidCalendar;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.controller.trading.ShardContext;
import energy.lookahead.internal.controller.trading.SiteTrader;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Curtailment;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.optimiser.model.Measurement;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Runs one pair. It knows its plant only by what the plant reports, so the plant may be simulated or real. Each interval
 * takes these calls in order: {@link #open}, {@link #bid} for each gate, {@link #decide}, {@link #commit}, {@link #delivered} and {@link #observe}.
 */
public final class Operator {
    /** The stored form. {@code drawnTodayMwh} is the metered export of this market day, at the storage side of the model. */
    public record State(Desk.State desk, DecisionSource.State source, double drawnTodayMwh) {
        public static final State INITIAL = new State(Desk.State.INITIAL, DecisionSource.State.INITIAL, 0);
    }

    private final Desk desk;
    private final DecisionSource source;
    private final SiteTrader site;
    private final BidCalendar calendar;
    private double drawnTodayMwh;

    /** {@code number} is the pair's number in its run. */
    Operator(int number, Pair pair, ShardContext shard, State state) {
        desk = new Desk(number, pair, shard, state.desk());
        source = DecisionSource.of(desk, state.source());
        site = SiteTrader.of(desk);
        calendar = new BidCalendar(desk);
        drawnTodayMwh = state.drawnTodayMwh();
    }

    State state() {
        return new State(desk.state(), source.state(), drawnTodayMwh);
    }

    /** Call it at each midnight, before anything else of the interval that opens then. */
    void startDay() {
        drawnTodayMwh = 0;
        source.startDay();
    }

    void open(int now) {
        source.open(now);
    }

    /** The keys of the auctions in which the battery must start its bid now, by the first interval of their delivery day. */
    Map<Integer, List<String>> bidsDue(int now) {
        return calendar.due(now);
    }

    /**
     * Bids for the delivery day that starts at interval {@code day}.
     *
     * @param due the auctions in which the battery bids now
     * @param closing the auctions whose gate it is, at which the site bids. Under a latency, the battery has bid in them earlier.
     */
    void bid(int now, int day, List<String> due, List<String> closing, Telemetry telemetry) {
        if (!due.isEmpty()) {
            source.bid(now, day, due, measured(telemetry));
        }
        if (closing.contains(DayAhead.KEY)) {
            site.bid(day);
        }
    }

    /** Plans if there is a reason to, and places the positions whose intraday gate closes. */
    void decide(int now, Telemetry telemetry, Reply reply) {
        source.decide(now, measured(telemetry), reply);
        site.retrade(now, telemetry.meter());
    }

    /** What the last {@link #decide} would have committed a stepped pair to, before the program's reply. */
    double proposedMwh() {
        return source.proposedMwh();
    }

    /**
     * Returns what the plant is to deliver in the open interval.
     *
     * @param readings those of the interval, which hold the activation of each reserve
     * @param price the interval's price, which clears a curve; without it, a curve gives way to the quantity that was expected of it
     */
    Commitment commit(int now, Telemetry telemetry, List<Reading> readings, OptionalDouble price) {
        OptionalDouble positionMwh = desk.committedMwh(now, price);
        source.committed(now, positionMwh);
        double netExportMwh = positionMwh.isPresent()
                ? positionMwh.getAsDouble()
                : desk.unplannedMwh(now, measured(telemetry)).orElse(0);
        double calledMwh = desk.calledMwh(now, readings);
        SiteTrader.Curtailing curtailing = site.curtailing(now, telemetry.meter(), netExportMwh, calledMwh);
        desk.close(now, netExportMwh);
        return new Commitment(
                netExportMwh, calledMwh, positionMwh.isPresent(), curtailing.exportCapMwh(), curtailing.aloneMwh());
    }

    /** Takes what the plant has made of a commitment, and returns both for settlement. */
    Action delivered(Commitment commitment, Delivery delivery) {
        if (delivery.netExportMwh() > 0) {
            drawnTodayMwh -= desk.planner.windows().rated().storedMwh(delivery.netExportMwh());
        }
        return Action.ofNetExports(
                        desk.pair.battery().name(),
                        desk.pair.strategy().name(),
                        commitment.netExportMwh(),
                        delivery.netExportMwh(),
                        delivery.levelMwh(),
                        commitment.covered())
                .curtailing(new Curtailment(delivery.curtailedMwh(), commitment.curtailedAloneMwh()));
    }

    void learnFrom(PriceHistory history) {
        source.learnFrom(history);
    }

    void observe(int interval, double price) {
        source.observe(interval, price);
    }

    /** Takes the place of {@link #observe} where the price has not come. */
    void miss(int interval, double standIn) {
        source.miss(interval, standIn);
    }

    private Measurement measured(Telemetry telemetry) {
        return new Measurement(
                telemetry.levelMwh(), telemetry.availability(), drawnTodayMwh, telemetry.meter(), telemetry.peakMwh());
    }
}
