package energy.lookahead.internal.scenario.fleet;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.live.TelemetryRows;
import energy.lookahead.internal.publisher.inputs.LiveInput;
import energy.lookahead.internal.publisher.inputs.TelemetrySources;
import energy.lookahead.internal.scenario.market.FileSections;
import energy.lookahead.internal.scenario.market.LiveBlock;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code telemetry} of a fleet's batteries, gathered as they are read. Batteries with the same block share one reading of it. */
public final class TelemetryBlocks {
    static final Keys<Object> KEYS = FileSections.READING
            .titled("telemetry")
            .only("file", "zone", "date_format", "decimal_mark", "follow", "topic")
            .withMainKey("file");

    /** Every shard is told of every real battery, so their readings must fit into one record. */
    private static final int MOST_BATTERIES = 1_000;

    private final Map<Battery, Section> blocks = new LinkedHashMap<>();

    void add(Section section, Battery battery) {
        section.check(() -> Require.that(
                !section.has("outages") || section.list("outages").isEmpty(),
                "outages",
                "are for a simulated battery; give a real one's availability in its telemetry"));
        section.check(() -> Require.that(
                blocks.size() < MOST_BATTERIES,
                "telemetry",
                "is over the limit of 1,000 real batteries in a run; split the fleet"));
        blocks.put(battery, section.get("telemetry").block(KEYS));
    }

    /** Reads the finished files, and sets up the others. */
    public TelemetrySources read(Timeline timeline) {
        Map<String, List<Battery>> sharing = new LinkedHashMap<>();
        blocks.forEach((battery, block) -> sharing.computeIfAbsent(
                        FileSections.resolved(block, KEYS).toString(), same -> new ArrayList<>())
                .add(battery));
        List<BatteryReading> finished = new ArrayList<>();
        List<LiveInput.OfTelemetry> arriving = new ArrayList<>();
        for (List<Battery> batteries : sharing.values()) {
            Section given = requireNonNull(blocks.get(batteries.get(0)));
            Section block = timeline.zone().equals(ZoneOffset.UTC)
                    ? given
                    : given.withDefault("zone", timeline.zone().getId());
            ReadOptions options = FileSections.options(block);
            if (LiveBlock.arrives(block)) {
                arriving.add(new LiveInput.OfTelemetry(
                        batteries.stream().map(Battery::name).toList(),
                        LiveBlock.topic(block)
                                .<InputOrigin>map(topic -> new InputOrigin.Records(
                                        topic, () -> new TelemetryRows(batteries, timeline, options)))
                                .orElseGet(() -> LiveBlock.files(block).ofTelemetry(batteries, timeline))));
            } else {
                List<BatteryReading> readings =
                        new TelemetryRows(batteries, timeline, options).readAll(FileSections.files(block));
                batteries.forEach(battery -> requireSome(readings, battery, timeline, block));
                finished.addAll(readings);
            }
        }
        return new TelemetrySources(finished, arriving);
    }

    private static void requireSome(List<BatteryReading> readings, Battery battery, Timeline timeline, Section block) {
        if (readings.stream()
                .noneMatch(reading -> reading.battery().equals(battery.name())
                        && timeline.firstFrom(reading.time()) >= 0
                        && timeline.firstFrom(reading.time()) <= timeline.intervals())) {
            throw block.self()
                    .error("the telemetry has no reading of " + battery.name() + " within the run, which starts at "
                            + timeline.shown(timeline.start()) + "; check its times, and any column battery");
        }
    }

    /** For a replay, which takes the readings from its recording. */
    public void requireAmong(Set<String> recorded) {
        blocks.forEach((battery, block) -> {
            if (!recorded.contains(battery.name())) {
                throw block.self()
                        .error("the recording has no telemetry of " + battery.name()
                                + "; remove telemetry to simulate it, or give it the name of a recorded battery");
            }
        });
    }

    /** Null for a simulated battery. */
    @Nullable
    Settings resolved(Battery battery) {
        Section block = battery.telemetry() ? blocks.get(battery) : null;
        return block == null ? null : FileSections.resolved(block, KEYS);
    }
}
