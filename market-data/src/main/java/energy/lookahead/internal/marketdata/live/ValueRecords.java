package energy.lookahead.internal.marketdata.live;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.series.Chronology;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import energy.lookahead.internal.marketdata.values.Unit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the values of one series from JSON records: {@code {"start": TIME, "value": NUMBER}}, and perhaps {@code end} and {@code series}. */
public final class ValueRecords implements InputOrigin.Decoder {
    private final ReadOptions options;
    private final Timeline timeline;
    private final UnaryOperator<Instant> usualEnd;
    private final Cells cells;
    private final BigDecimal factor;
    private final GrowingSeries series;
    private Instant previous = Instant.MIN;

    /** {@code usualEnd} gives the end of a record that states only its start. With no unit, a value is a price per MWh or a power in MW. */
    public ValueRecords(ReadOptions options, Gridding gridding, UnaryOperator<Instant> usualEnd) {
        this.options = options;
        this.usualEnd = usualEnd;
        timeline = gridding.timeline();
        cells = new Cells(options);
        Unit unit = options.unit();
        factor = new BigDecimal(Decimals.plain(requireNonNullElse(options.scale(), 1.0)))
                .scaleByPowerOfTen(unit == null ? 0 : unit.exponent());
        series = new GrowingSeries(gridding, 0);
    }

    @Override
    public void decode(String json, @Nullable Instant arrival, InputSink sink) {
        Map<String, String> fields = Cells.ofJson(json);
        String endText = fields.getOrDefault("end", "");
        String named = fields.getOrDefault("series", "");
        if (!named.isEmpty()
                && !options.series().isEmpty()
                && options.series().stream().noneMatch(named::equalsIgnoreCase)) {
            return;
        } else if (endText.equals("true")) {
            sink.end();
            return;
        }
        Instant start = cells.time("start", fields.getOrDefault("start", ""), previous);
        Instant end = endText.isEmpty() ? usualEnd.apply(start) : cells.time("end", endText, start);
        long seconds = Duration.between(start, end).toSeconds();
        Require.that(seconds >= 60, "end", "must be at least a minute after start");
        long step = BigInteger.valueOf(seconds)
                .gcd(BigInteger.valueOf(timeline.interval().toSeconds()))
                .longValue();
        Require.that(
                Duration.between(timeline.start(), start).toSeconds() % step == 0,
                "start",
                "is " + timeline.shown(start) + ", which is off the grid of " + Chronology.format(step)
                        + "; set resolution, or give each record its end");
        double value = cells.number("value", fields.getOrDefault("value", ""))
                .multiply(factor)
                .doubleValue();
        Require.price("value", value);
        previous = start;
        boolean summed = options.unit() instanceof EnergyUnit unit && !unit.isPower();
        series.quote(
                new Quote(
                        start.getEpochSecond(),
                        end.getEpochSecond(),
                        summed ? value * (3600.0 / seconds) : value,
                        new Origin("a record", 1)),
                sink);
    }
}
