package energy.lookahead.internal.schemas.codecs;

import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.InputsArrived;
import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.LatePrice;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.events.TelemetryRead;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.schemas.format.Codec;
import java.util.List;

/** What only a run with live inputs, telemetry or an amendment sends. All of it came with version 3. */
public final class LiveCodecs {
    static final Codec<BatteryReading> BATTERY_READING = new Codec<>(
            (reading, out) -> out.text(reading.battery())
                    .time(reading.time())
                    .number(reading.socMwh())
                    .optional(reading.mw(), Codec.NUMBER)
                    .optional(reading.availability(), Codec.NUMBER),
            in -> new BatteryReading(
                    in.text(), in.time(), in.number(), in.optional(Codec.NUMBER), in.optional(Codec.NUMBER)));

    public static final Codec<LatePrice> LATE_PRICE = new Codec<>(
            (late, out) -> out.time(late.start()).number(late.price()), in -> new LatePrice(in.time(), in.number()));

    public static final Codec<TelemetryRead> TELEMETRY = new Codec<>(
            (read, out) -> out.list(read.readings(), BATTERY_READING),
            in -> new TelemetryRead(in.list(BATTERY_READING)));

    public static final Codec<Strategy> STRATEGY = PairCodecs.STRATEGY;

    public static final Codec<StrategyAmended> AMENDED = new Codec<>(
            (amended, out) -> out.value(amended.strategy(), STRATEGY)
                    .list(amended.changes(), Codec.TEXT)
                    .time(amended.requested()),
            in -> new StrategyAmended(STRATEGY.read(in), in.list(Codec.TEXT), in.time()));

    private static final Codec<InputsArrived.Values> VALUES = new Codec<>(
            (values, out) -> out.time(values.start()).numbers(values.values()),
            in -> new InputsArrived.Values(in.time(), in.numbers()));

    public static final Codec<InputsArrived> ARRIVED = new Codec<>(
            (arrived, out) -> out.text(arrived.input())
                    .time(arrived.known())
                    .list(arrived.values(), VALUES)
                    .list(arrived.forecasts(), MarketCodecs.FORECAST)
                    .list(arrived.readings(), BATTERY_READING),
            in -> new InputsArrived(
                    in.text(), in.time(), in.list(VALUES), in.list(MarketCodecs.FORECAST), in.list(BATTERY_READING)));

    private static final Codec<InputsChecked.Occasion> OCCASION = Codec.symbols(List.of(
            InputsChecked.Occasion.BETWEEN_BOUNDARIES,
            InputsChecked.Occasion.INTERVAL_OPENS,
            InputsChecked.Occasion.RUN_ENDS));

    private static final Codec<InputsChecked.Status> STATUS = new Codec<>(
            (status, out) -> out.text(status.input())
                    .optional(status.lastArrival(), Codec.TIME)
                    .int64(status.leftOut())
                    .flag(status.silent()),
            in -> new InputsChecked.Status(in.text(), in.optional(Codec.TIME), in.int64(), in.flag()));

    public static final Codec<InputsChecked> CHECKED = new Codec<>(
            (checked, out) ->
                    out.time(checked.time()).value(checked.occasion(), OCCASION).list(checked.inputs(), STATUS),
            in -> new InputsChecked(in.time(), OCCASION.read(in), in.list(STATUS)));

    private LiveCodecs() {}
}
