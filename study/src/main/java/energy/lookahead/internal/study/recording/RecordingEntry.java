package energy.lookahead.internal.study.recording;

import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.schemas.codecs.FeedCodecs;
import energy.lookahead.internal.schemas.codecs.MarketCodecs;
import energy.lookahead.internal.schemas.codecs.OpeningInput;
import energy.lookahead.internal.schemas.codecs.RunCodecs;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One record of the file. Exactly one component is set. */
record RecordingEntry(@Nullable RunStarted shard, @Nullable Tick tick) {
    private static final Codec<Tick.Announcements> ANNOUNCED = new Codec<>(
            (announced, out) -> out.list(announced.results(), MarketCodecs.CLEARED)
                    .list(announced.gates(), MarketCodecs.GATE)
                    .value(new OpeningInput(announced.readings(), announced.reply()), OpeningInput.CODEC),
            in -> {
                List<AuctionCleared> results = in.list(MarketCodecs.CLEARED);
                List<Gate> gates = in.list(MarketCodecs.GATE);
                OpeningInput input = OpeningInput.CODEC.read(in);
                return new Tick.Announcements(results, gates, input.readings(), input.reply());
            });

    private static final Codec<Tick> TICK = Codec.reserving(
            (tick, out) -> out.int32(tick.interval())
                    .time(tick.time())
                    .optional(tick.observed(), FeedCodecs.OBSERVED)
                    .list(tick.corrections(), FeedCodecs.CORRECTED)
                    .list(tick.availability(), FeedCodecs.CHANGE)
                    .list(tick.forecasts(), FeedCodecs.FORECAST)
                    .flag(tick.last())
                    .since(2, tick.announced(), ANNOUNCED),
            in -> new Tick(
                    in.int32(),
                    in.time(),
                    in.optional(FeedCodecs.OBSERVED),
                    in.list(FeedCodecs.CORRECTED),
                    in.list(FeedCodecs.CHANGE),
                    in.list(FeedCodecs.FORECAST),
                    in.flag(),
                    in.since(2, ANNOUNCED, Tick.Announcements.NONE)),
            "telemetry",
            "amendments",
            "history");

    static final Format<RecordingEntry> FORMAT = new Format<>(
            "recording",
            new Codec<>(
                    (entry, out) -> out.optional(entry.shard, RunCodecs.STARTED).optional(entry.tick, TICK),
                    in -> new RecordingEntry(in.optional(RunCodecs.STARTED), in.optional(TICK))));

    /** The key, in the file's metadata, of the format's version. */
    static final String VERSION_KEY = "lookahead.recording.version";
}
