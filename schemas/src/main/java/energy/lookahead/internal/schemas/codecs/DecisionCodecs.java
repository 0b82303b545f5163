package energy.lookahead.internal.schemas.codecs;

import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Curtailment;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.WireIn;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** What the controller sends. */
public final class DecisionCodecs {
    static final Codec<BidCurve> CURVE = new Codec<>(
            (curve, out) -> out.numbers(curve.prices()).numbers(curve.netExportMwh()),
            in -> new BidCurve(in.numbers(), in.numbers()));

    public static final Codec<Horizon.Untrained> UNTRAINED =
            Codec.symbols(List.of(Horizon.Untrained.BATTERY, Horizon.Untrained.STRIDE, Horizon.Untrained.FORECASTS));

    /** Follows the reasons of a plan that is not proven. It has no field of its own, as every format version must be able to hold it. */
    private static final String UNPROVEN = "unproven";

    private static final Codec<Plan> PLAN = new Codec<>(
            (plan, out) -> out.int32(plan.pair())
                    .text(plan.battery())
                    .text(plan.strategy())
                    .list(
                            plan.proven()
                                    ? plan.reasons()
                                    : Stream.concat(plan.reasons().stream(), Stream.of(UNPROVEN))
                                            .toList(),
                            Codec.TEXT)
                    .text(plan.solver())
                    .seconds(plan.horizon())
                    .value(plan.correction(), PairCodecs.CORRECTION)
                    .flag(plan.adopted())
                    .numbers(plan.netExportMwh())
                    .int64(plan.solveNanos())
                    .since(2, plan.leadIntervals(), Codec.INT)
                    .optionalSince(2, plan.curve(), CURVE)
                    .since(3, plan.delay(), Codec.MILLIS)
                    .listSince(3, plan.untrained(), UNTRAINED),
            DecisionCodecs::plan);

    private static final Codec<IntervalPlans> PLANS = new Codec<>(
            (made, out) -> out.time(made.start()).list(made.plans(), PLAN),
            in -> new IntervalPlans(in.time(), in.list(PLAN)));

    private static final Codec<Curtailment> CURTAILMENT = new Codec<>(
            (curtailed, out) -> out.number(curtailed.withMwh()).number(curtailed.withoutMwh()),
            in -> new Curtailment(in.number(), in.number()));

    static final Codec<Action> ACTION = new Codec<>(
            (action, out) -> out.text(action.battery())
                    .text(action.strategy())
                    .number(action.committedImportMwh())
                    .number(action.committedExportMwh())
                    .number(action.importMwh())
                    .number(action.exportMwh())
                    .number(action.socMwh())
                    .flag(action.covered())
                    .since(3, action.curtailed(), CURTAILMENT),
            in -> new Action(
                    in.text(),
                    in.text(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.flag(),
                    in.since(3, CURTAILMENT, Curtailment.NONE)));

    public static final Codec<Position> POSITION = new Codec<>(
            (position, out) -> out.int32(position.pair())
                    .text(position.market())
                    .time(position.start())
                    .numbers(position.amounts())
                    .optional(position.curve(), CURVE),
            in -> new Position(in.int32(), in.text(), in.time(), in.numbers(), in.optional(CURVE)));

    private static final Codec<IntervalActions> ACTIONS = new Codec<>(
            (retained, out) -> out.time(retained.start())
                    .list(retained.actions(), ACTION)
                    .listSince(2, retained.positions(), POSITION),
            in -> new IntervalActions(in.time(), in.list(ACTION), in.listSince(2, POSITION)));

    public static final Codec<PlanEvent> PLAN_EVENT = Codec.union(List.of(
            PLANS.as(IntervalPlans.class), RunCodecs.ENDED.as(RunEnded.class), RunCodecs.FAILED.as(RunFailed.class)));

    public static final Codec<ActionEvent> ACTION_EVENT = Codec.union(List.of(
            ACTIONS.as(IntervalActions.class),
            RunCodecs.ENDED.as(RunEnded.class),
            RunCodecs.FAILED.as(RunFailed.class)));

    private DecisionCodecs() {}

    private static Plan plan(WireIn in) throws IOException {
        int pair = in.int32();
        String battery = in.text();
        String strategy = in.text();
        List<String> reasons = in.list(Codec.TEXT);
        boolean proven = reasons.isEmpty() || !reasons.get(reasons.size() - 1).equals(UNPROVEN);
        return new Plan(
                pair,
                battery,
                strategy,
                proven ? reasons : reasons.subList(0, reasons.size() - 1),
                in.text(),
                proven,
                in.seconds(),
                PairCodecs.CORRECTION.read(in),
                in.flag(),
                in.numbers(),
                in.int64(),
                in.since(2, Codec.INT, 0),
                in.optionalSince(2, CURVE),
                in.since(3, Codec.MILLIS, Duration.ZERO),
                in.listSince(3, UNTRAINED));
    }
}
