package energy.lookahead.internal.schemas.codecs;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.WireIn;
import energy.lookahead.internal.schemas.format.WireOut;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A battery and its strategy. */
final class PairCodecs {
    static final Codec<Strategy.Correction> CORRECTION = Codec.symbols(List.of(
            Strategy.Correction.NONE,
            Strategy.Correction.LAST_ERROR,
            Strategy.Correction.LEARNED,
            Strategy.Correction.AUTO));

    private static final Codec<Strategy.Policy> POLICY = Codec.symbols(List.of(
            Strategy.Policy.MPC,
            Strategy.Policy.THRESHOLD,
            Strategy.Policy.DAILY,
            Strategy.Policy.SCHEDULE,
            Strategy.Policy.SELF_CONSUMPTION));

    private static final Codec<Strategy.SolverChoice> SOLVER =
            Codec.symbols(List.of(Strategy.SolverChoice.AUTO, Strategy.SolverChoice.MILP, Strategy.SolverChoice.DP));

    private static final Codec<TriggerSetting> TRIGGER = new Codec<>(
            (trigger, out) ->
                    out.text(trigger.name()).number(trigger.threshold()).since(2, trigger.expression(), Codec.TEXT),
            in -> new TriggerSetting(in.text(), in.number(), in.since(2, Codec.TEXT, "")));

    private static final Codec<SoftHorizon> SOFT_HORIZON = new Codec<>(
            (soft, out) -> out.number(soft.endValue())
                    .flag(soft.endValueFromRecent())
                    .number(soft.endTarget())
                    .number(soft.endTargetPenalty())
                    .optional(soft.decayHalfLife(), Codec.SECONDS),
            in -> new SoftHorizon(in.number(), in.flag(), in.number(), in.number(), in.optional(Codec.SECONDS)));

    static final Codec<Strategy> STRATEGY = new Codec<>(
            (strategy, out) -> out.text(strategy.name())
                    .value(strategy.policy(), POLICY)
                    .optional(strategy.horizon().isFixed() ? strategy.horizon().longest() : null, Codec.SECONDS)
                    .value(strategy.solver(), SOLVER)
                    .value(strategy.correction(), CORRECTION)
                    .seconds(strategy.correctionHalfLife())
                    .list(strategy.triggers(), TRIGGER)
                    .seconds(strategy.minGap())
                    .number(strategy.minGain())
                    .value(strategy.soft(), SOFT_HORIZON)
                    .since(2, strategy.bids(), Codec.FLAG)
                    .since(2, strategy.stepped(), Codec.FLAG)
                    .since(3, strategy.latency(), Codec.MILLIS)
                    .since(3, strategy.horizon().isPredicted(), Codec.FLAG),
            PairCodecs::readStrategy);

    private static final Codec<Losses> LOSSES = new Codec<>(
            (losses, out) -> out.number(losses.chargeEfficiency())
                    .number(losses.dischargeEfficiency())
                    .number(losses.selfDischargePerDay()),
            in -> new Losses(in.number(), in.number(), in.number()));

    private static final Codec<Battery> BATTERY = new Codec<>(PairCodecs::writeBattery, PairCodecs::readBattery);

    static final Codec<Pair> PAIR = new Codec<>(
            (pair, out) -> out.value(pair.battery(), BATTERY).value(pair.strategy(), STRATEGY),
            in -> new Pair(BATTERY.read(in), STRATEGY.read(in)));

    private PairCodecs() {}

    private static Strategy readStrategy(WireIn in) throws IOException {
        Strategy strategy = new Strategy(
                in.text(),
                POLICY.read(in),
                Optional.ofNullable(in.optional(Codec.SECONDS)).map(Horizon::of).orElse(Horizon.AUTO),
                SOLVER.read(in),
                CORRECTION.read(in),
                in.seconds(),
                in.list(TRIGGER),
                in.seconds(),
                in.number(),
                SOFT_HORIZON.read(in),
                in.since(2, Codec.FLAG, false),
                in.since(2, Codec.FLAG, false),
                in.since(3, Codec.MILLIS, Duration.ZERO));
        boolean predicted = in.since(3, Codec.FLAG, false);
        Require.that(!predicted || !strategy.horizon().isFixed(), "horizon_predicted", "goes with no horizon_seconds");
        return predicted ? strategy.withHorizon(strategy.name(), Horizon.PREDICTED, strategy.soft()) : strategy;
    }

    private static void writeBattery(Battery battery, WireOut out) {
        out.text(battery.name())
                .number(battery.storage().capacityMwh())
                .number(battery.power().chargeMw())
                .number(battery.power().dischargeMw())
                .number(battery.storage().chargeEfficiency())
                .number(battery.storage().dischargeEfficiency())
                .number(battery.storage().initialMwh())
                .number(battery.storage().minMwh())
                .number(battery.storage().maxMwh())
                .optional(battery.power().importLimitMw(), Codec.NUMBER)
                .optional(battery.power().exportLimitMw(), Codec.NUMBER)
                .optional(battery.usage().finalMwh(), Codec.NUMBER)
                .number(battery.usage().wearCostPerMwh())
                .optional(battery.usage().maxCyclesPerDay(), Codec.NUMBER)
                .value(battery.actual(), LOSSES)
                .since(3, battery.telemetry(), Codec.FLAG);
    }

    private static Battery readBattery(WireIn in) throws IOException {
        String name = in.text();
        double capacityMwh = in.number();
        double chargeMw = in.number();
        double dischargeMw = in.number();
        double chargeEfficiency = in.number();
        double dischargeEfficiency = in.number();
        double initialMwh = in.number();
        double minMwh = in.number();
        double maxMwh = in.number();
        Double importLimitMw = in.optional(Codec.NUMBER);
        Double exportLimitMw = in.optional(Codec.NUMBER);
        Double finalMwh = in.optional(Codec.NUMBER);
        double wearCostPerMwh = in.number();
        Double maxCyclesPerDay = in.optional(Codec.NUMBER);
        return new Battery(
                name,
                new Storage(capacityMwh, minMwh, maxMwh, initialMwh, chargeEfficiency, dischargeEfficiency),
                new Power(chargeMw, dischargeMw, importLimitMw, exportLimitMw),
                new Usage(wearCostPerMwh, maxCyclesPerDay, finalMwh),
                LOSSES.read(in),
                in.since(3, Codec.FLAG, false));
    }
}
