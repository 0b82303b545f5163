package energy.lookahead.internal.controller.sources;

import energy.lookahead.internal.controller.bidding.Bidder;
import energy.lookahead.internal.controller.horizons.PredictedHorizon;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.controller.triggers.TriggerWatch;
import energy.lookahead.internal.controller.tuning.Tournament;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.Measurement;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Decides what one pair commits to, by putting plans and positions on the pair's desk. */
public interface DecisionSource {
    /**
     * The stored form.
     *
     * @param heldTriggers one bit for each trigger that has fired and waits for {@code min_gap} to pass
     * @param availability as last measured
     * @param tournament null unless the strategy tunes itself
     * @param bidder null unless the strategy offers curves
     * @param waitingSteps under a latency, for how many more intervals the newest plan is under way
     * @param predictor null unless the horizon is predicted
     */
    record State(
            int lastSolve,
            int heldTriggers,
            double availability,
            Tournament.@Nullable State tournament,
            Bidder.@Nullable State bidder,
            int waitingSteps,
            PredictedHorizon.@Nullable State predictor) {
        public static final State INITIAL = new State(0, 0, 1, null, null, 0, null);

        /** The state with which an amended strategy goes on. It plans again, and keeps what it has learned unless it has other candidates now. */
        public State amended(Strategy old, Strategy amended) {
            boolean sameCandidates =
                    old.horizon().candidates().equals(amended.horizon().candidates())
                            && old.candidateCorrections().equals(amended.candidateCorrections());
            return new State(
                    lastSolve,
                    TriggerWatch.AMENDED,
                    availability,
                    sameCandidates ? tournament : Tournament.State.FRESH,
                    bidder,
                    waitingSteps,
                    predictor);
        }
    }

    /** Chooses the source that the desk's strategy names. */
    static DecisionSource of(Desk desk, State state) {
        Strategy strategy = desk.pair.strategy();
        DecisionSource source = switch (strategy.policy()) {
            case MPC, DAILY, THRESHOLD -> strategy.bids() ? new BidSource(desk, state) : new PlanSource(desk, state);
            case SCHEDULE -> new ScheduleSource(desk);
            case SELF_CONSUMPTION -> new SelfConsumptionSource(desk);
        };
        return strategy.stepped() ? new ProgramSource(desk, source) : source;
    }

    default State state() {
        return State.INITIAL;
    }

    /** Called before the first interval opens, if the run starts warm. */
    default void learnFrom(PriceHistory history) {}

    /** Called at each midnight, before the interval that opens then. */
    default void startDay() {}

    /** Called as each interval opens, when its forecasts are in and before any gate. */
    default void open(int now) {}

    /** Called at the gate of the markets {@code closing}, for the delivery day that starts at interval {@code day}. */
    default void bid(int now, int day, List<String> closing, Measurement measured) {}

    /** Called as each interval opens, after any gates. It solves at most once. {@code asked} says that a program wants a plan now. */
    void decide(int now, Measurement measured, boolean asked);

    /** Decides with a program's reply at hand, which only a stepped strategy heeds. */
    default void decide(int now, Measurement measured, Reply reply) {
        decide(now, measured, false);
    }

    /** What a program is told that the source would commit to, for the interval whose gate closed as the last interval opened. */
    default double proposedMwh() {
        return 0;
    }

    /** Called when the net position of the open interval is final. It is empty if nothing covers the interval. */
    default void committed(int now, OptionalDouble netExportMwh) {}

    /** Called with the price of each interval that has ended. */
    default void observe(int interval, double price) {}

    /** Called in the place of {@link #observe} if the price has not come. {@code standIn} is the newest price that has. */
    default void miss(int interval, double standIn) {
        observe(interval, standIn);
    }
}
