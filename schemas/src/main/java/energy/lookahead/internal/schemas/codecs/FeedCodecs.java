package energy.lookahead.internal.schemas.codecs;

import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.schemas.format.Codec;
import java.time.Instant;
import java.util.List;

/** What the publisher sends. */
public final class FeedCodecs {
    public static final Codec<Forecast> FORECAST = Codec.reserving(
            (forecast, out) -> out.time(forecast.issued())
                    .time(forecast.start())
                    .numbers(forecast.prices())
                    .since(2, forecast.series(), Codec.TEXT),
            in -> new Forecast(in.time(), in.time(), in.numbers(), in.since(2, Codec.TEXT, Intraday.KEY)),
            "known");

    public static final Codec<PriceObserved> OBSERVED = Codec.reserving(
            (observed, out) -> out.time(observed.start())
                    .number(observed.price())
                    .listSince(2, observed.readings(), MarketCodecs.READING),
            in -> new PriceObserved(in.time(), in.number(), in.listSince(2, MarketCodecs.READING)),
            "known",
            "missing");

    public static final Codec<PriceCorrected> CORRECTED = Codec.reserving(
            (corrected, out) ->
                    out.time(corrected.start()).number(corrected.price()).time(corrected.known()),
            in -> new PriceCorrected(in.time(), in.number(), in.time()),
            "series",
            "late");

    public static final Codec<AvailabilityChanged.Change> CHANGE = new Codec<>(
            (change, out) -> out.text(change.battery()).number(change.availability()),
            in -> new AvailabilityChanged.Change(in.text(), in.number()));

    private static final Codec<AvailabilityChanged> AVAILABILITY = new Codec<>(
            (changed, out) -> out.time(changed.time()).list(changed.changes(), CHANGE),
            in -> new AvailabilityChanged(in.time(), in.list(CHANGE)));

    private static final Codec<IntervalOpened> OPENED = new Codec<>(
            (opened, out) -> out.time(opened.start())
                    .listSince(2, opened.gates(), MarketCodecs.GATE)
                    .value(new OpeningInput(opened.readings(), opened.reply()), OpeningInput.CODEC),
            in -> {
                Instant start = in.time();
                List<Gate> gates = in.listSince(2, MarketCodecs.GATE);
                OpeningInput input = OpeningInput.CODEC.read(in);
                return new IntervalOpened(start, gates, input.readings(), input.reply());
            });

    public static final Codec<MarketEvent> MARKET_EVENT = Codec.union(
            List.of(
                    RunCodecs.STARTED.as(RunStarted.class),
                    FORECAST.as(Forecast.class),
                    OBSERVED.as(PriceObserved.class),
                    AVAILABILITY.as(AvailabilityChanged.class),
                    OPENED.as(IntervalOpened.class),
                    RunCodecs.ENDED.as(RunEnded.class),
                    RunCodecs.FAILED.as(RunFailed.class),
                    MarketCodecs.CLEARED.as(AuctionCleared.class)),
            "PriceCorrected",
            "TelemetryRead",
            "StrategyAmended",
            "PriceHistory");

    public static final Codec<PriceEvent> PRICE_EVENT = Codec.union(
            List.of(
                    RunCodecs.STARTED.as(RunStarted.class),
                    OBSERVED.as(PriceObserved.class),
                    CORRECTED.as(PriceCorrected.class),
                    RunCodecs.ENDED.as(RunEnded.class),
                    RunCodecs.FAILED.as(RunFailed.class),
                    AVAILABILITY.as(AvailabilityChanged.class)),
            "TelemetryRead");

    private FeedCodecs() {}
}
