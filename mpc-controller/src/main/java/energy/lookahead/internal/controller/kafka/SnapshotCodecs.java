package energy.lookahead.internal.controller.kafka;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.controller.Operator;
import energy.lookahead.internal.controller.ShardController;
import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.expectations.MarketView;
import energy.lookahead.internal.controller.learning.ErrorLearner;
import energy.lookahead.internal.controller.learning.RecentPrices;
import energy.lookahead.internal.controller.learning.Regression;
import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.controller.plant.Plant;
import energy.lookahead.internal.controller.sources.DecisionSource;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.controller.tuning.Shadow;
import energy.lookahead.internal.controller.tuning.Tournament;
import energy.lookahead.internal.schemas.codecs.DecisionCodecs;
import energy.lookahead.internal.schemas.codecs.LiveCodecs;
import energy.lookahead.internal.schemas.codecs.MarketCodecs;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.WireIn;
import energy.lookahead.internal.schemas.format.WireOut;
import java.io.IOException;

/** How a controller's state lies in {@code controller-snapshot}. */
final class SnapshotCodecs {
    private static final Codec<double[]> NUMBERS = new Codec<>((numbers, out) -> out.numbers(numbers), WireIn::numbers);

    private static final Codec<MarketView.State> VIEW = new Codec<>(
            (view, out) -> out.int32(view.outlookStart())
                    .numbers(view.outlook())
                    .int32(view.newestEnd())
                    .optional(view.newestIssued(), Codec.TIME)
                    .flag(view.fresh())
                    .number(view.lastPrice())
                    .number(view.lastError())
                    .since(3, view.awaited(), NUMBERS)
                    .since(3, view.priceLag(), Codec.INT),
            in -> new MarketView.State(
                    in.int32(),
                    in.numbers(),
                    in.int32(),
                    in.optional(Codec.TIME),
                    in.flag(),
                    in.number(),
                    in.number(),
                    in.since(3, NUMBERS, new double[0]),
                    in.since(3, Codec.INT, 0)));

    private static final Codec<RecentPrices.State> RECENT = new Codec<>(
            (recent, out) -> out.numbers(recent.lastDay())
                    .numbers(recent.profile())
                    .number(recent.deviation())
                    .int64(recent.seen()),
            in -> new RecentPrices.State(in.numbers(), in.numbers(), in.number(), in.int64()));

    private static final Codec<Regression.State> BAND = new Codec<>(
            (band, out) -> out.numbers(band.products())
                    .numbers(band.outcomes())
                    .number(band.samples())
                    .number(band.scale()),
            in -> new Regression.State(in.numbers(), in.numbers(), in.number(), in.number()));

    private static final Codec<ErrorLearner.Lesson> LESSON = new Codec<>(
            (lesson, out) -> out.int32(lesson.interval())
                    .int32(lesson.band())
                    .number(lesson.forecast())
                    .number(lesson.corrected())
                    .numbers(lesson.features()),
            in -> new ErrorLearner.Lesson(in.int32(), in.int32(), in.number(), in.number(), in.numbers()));

    private static final Codec<ErrorLearner.State> LEARNER = new Codec<>(
            (learner, out) -> out.list(learner.bands(), BAND)
                    .list(learner.lessons(), LESSON)
                    .int32(learner.start())
                    .numbers(learner.forecast())
                    .numbers(learner.corrected())
                    .int32(learner.nextLessons())
                    .number(learner.forecastError())
                    .number(learner.correctedError()),
            in -> new ErrorLearner.State(
                    in.list(BAND),
                    in.list(LESSON),
                    in.int32(),
                    in.numbers(),
                    in.numbers(),
                    in.int32(),
                    in.number(),
                    in.number()));

    static final Codec<Expectations.State> MARKET = new Codec<>(
            (market, out) -> out.value(market.view(), VIEW)
                    .optional(market.recent(), RECENT)
                    .optional(market.learner(), LEARNER)
                    .listSince(2, market.others(), VIEW)
                    .optionalSince(3, market.hours(), PredictorCodecs.HOURS),
            in -> new Expectations.State(
                    VIEW.read(in),
                    in.optional(RECENT),
                    in.optional(LEARNER),
                    in.listSince(2, VIEW),
                    in.optionalSince(3, PredictorCodecs.HOURS)));

    private static final Codec<PlanInForce> PLAN = new Codec<>(
            (plan, out) -> out.int32(plan.start()).numbers(plan.netExportMwh()).numbers(plan.forecast()),
            in -> new PlanInForce(in.int32(), in.numbers(), in.numbers()));

    private static final Codec<Shadow.State> SHADOW = new Codec<>(
            (shadow, out) -> out.number(shadow.levelMwh())
                    .number(shadow.drawnTodayMwh())
                    .int32(shadow.planStart())
                    .numbers(shadow.netExportMwh())
                    .numbers(shadow.dailyGains()),
            in -> new Shadow.State(in.number(), in.number(), in.int32(), in.numbers(), in.numbers()));

    private static final Codec<Tournament.State> TOURNAMENT = new Codec<>(
            (tournament, out) -> out.list(tournament.shadows(), SHADOW)
                    .int32(tournament.leader())
                    .int32(tournament.day()),
            in -> new Tournament.State(in.list(SHADOW), in.int32(), in.int32()));

    private static final Codec<Operator.State> OPERATOR =
            new Codec<>(SnapshotCodecs::writeOperator, SnapshotCodecs::readOperator);

    private static final Codec<ShardController.Undelivered> UNDELIVERED = new Codec<>(
            (interval, out) -> out.list(interval.readings(), MarketCodecs.READING)
                    .list(interval.placed(), DecisionCodecs.POSITION),
            in -> new ShardController.Undelivered(in.list(MarketCodecs.READING), in.list(DecisionCodecs.POSITION)));

    private static final Codec<Plant.State> PLANT = new Codec<>(
            (plant, out) -> out.number(plant.levelMwh())
                    .number(plant.availability())
                    .since(2, plant.peakMwh(), Codec.NUMBER)
                    .since(3, plant.changesMwh(), NUMBERS),
            in -> new Plant.State(
                    in.number(), in.number(), in.since(2, Codec.NUMBER, 0.0), in.since(3, NUMBERS, new double[0])));

    static final Codec<ShardController.FleetState> FLEET = new Codec<>(
            (fleet, out) -> out.int32(fleet.nextInterval())
                    .list(fleet.operators(), OPERATOR)
                    .list(fleet.plants(), PLANT)
                    .optionalSince(2, fleet.undelivered(), UNDELIVERED)
                    .listSince(3, fleet.amended(), LiveCodecs.STRATEGY),
            in -> new ShardController.FleetState(
                    in.int32(),
                    in.list(OPERATOR),
                    in.list(PLANT),
                    in.optionalSince(2, UNDELIVERED),
                    in.listSince(3, LiveCodecs.STRATEGY)));

    private SnapshotCodecs() {}

    private static void writeOperator(Operator.State operator, WireOut out) {
        Desk.State desk = operator.desk();
        DecisionSource.State source = operator.source();
        out.optional(desk.plan().exists() ? desk.plan() : null, PLAN)
                .number(desk.plannedMwh())
                .int32(source.lastSolve())
                .int32(source.heldTriggers())
                .number(source.availability())
                .number(operator.drawnTodayMwh())
                .optional(source.tournament(), TOURNAMENT)
                .listSince(2, desk.positions(), DecisionCodecs.POSITION)
                .optionalSince(2, source.bidder(), BidderCodecs.BIDDER)
                .since(3, source.waitingSteps(), Codec.INT)
                .optionalSince(3, source.predictor(), PredictorCodecs.PREDICTOR);
    }

    private static Operator.State readOperator(WireIn in) throws IOException {
        PlanInForce plan = requireNonNullElse(in.optional(PLAN), PlanInForce.NONE);
        double plannedMwh = in.number();
        int lastSolve = in.int32();
        int heldTriggers = in.int32();
        double availability = in.number();
        double drawnTodayMwh = in.number();
        Tournament.State tournament = in.optional(TOURNAMENT);
        return new Operator.State(
                new Desk.State(plan, plannedMwh, in.listSince(2, DecisionCodecs.POSITION)),
                new DecisionSource.State(
                        lastSolve,
                        heldTriggers,
                        availability,
                        tournament,
                        in.optionalSince(2, BidderCodecs.BIDDER),
                        in.since(3, Codec.INT, 0),
                        in.optionalSince(3, PredictorCodecs.PREDICTOR)),
                drawnTodayMwh);
    }
}
