package energy.lookahead.internal.controller.kafka;

import energy.lookahead.internal.controller.horizons.HorizonSource;
import energy.lookahead.internal.controller.horizons.PredictedHorizon;
import energy.lookahead.internal.controller.horizons.TradeStatistics;
import energy.lookahead.internal.controller.learning.RecentHours;
import energy.lookahead.internal.schemas.codecs.DecisionCodecs;
import energy.lookahead.internal.schemas.format.Codec;

/** How the state of a predicted horizon lies in {@code controller-snapshot}. */
final class PredictorCodecs {
    private static final Codec<RecentHours.Hour> HOUR = new Codec<>(
            (hour, out) -> out.int32(hour.start())
                    .numbers(hour.buy())
                    .numbers(hour.sell())
                    .numbers(hour.swings())
                    .numbers(hour.revisions())
                    .int32(hour.reachHours())
                    .int32(hour.outcome().intervals())
                    .number(hour.outcome().buy())
                    .number(hour.outcome().sell())
                    .number(hour.outcome().netLoadMw()),
            in -> new RecentHours.Hour(
                    in.int32(),
                    in.numbers(),
                    in.numbers(),
                    in.numbers(),
                    in.numbers(),
                    in.int32(),
                    new RecentHours.Outcome(in.int32(), in.number(), in.number(), in.number())));

    static final Codec<RecentHours.State> HOURS = new Codec<>(
            (recent, out) -> out.list(recent.hours(), HOUR).numbers(recent.forecast()),
            in -> new RecentHours.State(in.list(HOUR), in.numbers()));

    static final Codec<PredictedHorizon.State> PREDICTOR = new Codec<>(
            (predictor, out) -> out.seconds(predictor.choice().betweenGates())
                    .seconds(predictor.choice().atGates())
                    .list(predictor.choice().untrained(), DecisionCodecs.UNTRAINED)
                    .int32(predictor.statistics().startedAt())
                    .int32(predictor.statistics().updatedAt())
                    .int32(predictor.statistics().plans())
                    .numbers(predictor.statistics().sums())
                    .numbers(predictor.statistics().weights()),
            in -> new PredictedHorizon.State(
                    new HorizonSource.Given(in.seconds(), in.seconds(), in.list(DecisionCodecs.UNTRAINED)),
                    new TradeStatistics.State(in.int32(), in.int32(), in.int32(), in.numbers(), in.numbers())));

    private PredictorCodecs() {}
}
