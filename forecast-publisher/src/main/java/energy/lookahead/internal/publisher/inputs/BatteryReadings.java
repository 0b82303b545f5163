package energy.lookahead.internal.publisher.inputs;

import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The readings of a run's real batteries that the publisher has taken. None is passed on before its time. */
public final class BatteryReadings {
    /** What the controller is told as an interval opens. */
    public record Opening(List<BatteryReading> readings, List<AvailabilityChanged.Change> changes) {}

    private static final class Track {
        final NavigableMap<Instant, BatteryReading> readings = new TreeMap<>();
        Instant told = Instant.MIN;
        double availability = 1;
        boolean reportsFlow;
    }

    private final Timeline timeline;
    private final int patienceSteps;
    private final Map<String, Track> tracks = new TreeMap<>();
    private Instant keptFrom;

    BatteryReadings(Timeline timeline) {
        this.timeline = timeline;
        patienceSteps = BatteryReading.patienceSteps(timeline);
        keptFrom = timeline.startOf(-patienceSteps);
    }

    void add(BatteryReading reading) {
        Track track = tracks.computeIfAbsent(reading.battery(), battery -> new Track());
        track.readings.put(reading.time(), reading);
        track.reportsFlow |= reading.mw() != null;
    }

    /** Whether the reading is neither held already nor too old to be of use. */
    public boolean isNews(BatteryReading reading) {
        Track track = tracks.get(reading.battery());
        return !reading.time().isBefore(keptFrom)
                && (track == null || !reading.equals(track.readings.get(reading.time())));
    }

    /** Returns each battery's newest reading, unless the controller has had that reading or a newer one, or the reading is too old. */
    public Opening open(int now) {
        if (tracks.isEmpty()) {
            return new Opening(List.of(), List.of());
        }
        List<BatteryReading> newest = new ArrayList<>();
        List<AvailabilityChanged.Change> changes = new ArrayList<>();
        tracks.forEach((battery, track) -> {
            NavigableMap<Instant, BatteryReading> untold =
                    track.readings.subMap(track.told, false, timeline.startOf(now), true);
            if (untold.isEmpty()) {
                return;
            }
            double availability = untold.descendingMap().values().stream()
                    .flatMap(reading -> Stream.ofNullable(reading.availability()))
                    .findFirst()
                    .orElse(track.availability);
            if (availability != track.availability) {
                track.availability = availability;
                changes.add(new AvailabilityChanged.Change(battery, availability));
            }
            track.told = untold.lastKey();
            if (!track.told.isBefore(timeline.startOf(now - patienceSteps))) {
                newest.add(untold.lastEntry().getValue());
            }
        });
        return new Opening(newest, changes);
    }

    /** Whether a row should wait at this time for a battery that reports, but has not yet reported on that interval. */
    public boolean areDueFor(int interval, Instant time) {
        for (Track track : tracks.values()) {
            int needed = track.reportsFlow ? interval + 1 : interval;
            Instant newest = track.readings.floorKey(time);
            if (newest != null
                    && newest.isBefore(timeline.startOf(needed))
                    && !newest.isBefore(timeline.startOf(needed - patienceSteps))
                    && time.isBefore(timeline.startOf(needed + patienceSteps))) {
                return true;
            }
        }
        return false;
    }

    /** What settlement needs of an interval that has ended, as {@link PriceObserved#telemetry} holds it. */
    public List<BatteryReading> of(int interval) {
        if (tracks.isEmpty()) {
            return List.of();
        }
        Instant start = timeline.startOf(interval);
        Instant end = timeline.startOf(interval + 1);
        List<BatteryReading> readings = new ArrayList<>();
        tracks.forEach((battery, track) -> {
            NavigableMap<Instant, BatteryReading> before = track.readings.subMap(
                    timeline.startOf(interval == 0 ? -patienceSteps : interval - 1), interval == 0, start, true);
            if (!before.isEmpty()) {
                readings.add(new BatteryReading(
                        battery, before.lastKey(), before.lastEntry().getValue().socMwh(), null, null));
            }
            BatteryReading closing = track.readings.get(end);
            if (closing != null && closing.mw() != null) {
                readings.add(new BatteryReading(
                        battery,
                        end,
                        closing.socMwh(),
                        meanMw(track.readings.subMap(start, false, end, true).values(), start),
                        null));
            }
        });
        return readings;
    }

    /** Where a battery reports more often than the run's intervals, each flow holds since the reading before. */
    private double meanMw(Collection<BatteryReading> readings, Instant start) {
        double meanMw = 0;
        Instant from = start;
        for (BatteryReading reading : readings) {
            Double mw = reading.mw();
            if (mw != null) {
                meanMw += mw
                        * ((double) Duration.between(from, reading.time()).toSeconds()
                                / timeline.interval().toSeconds());
                from = reading.time();
            }
        }
        return meanMw;
    }

    /** {@code interval} is the first whose row has not gone to settlement. */
    public void forgetBefore(int interval) {
        keptFrom = timeline.startOf(interval - patienceSteps);
        tracks.values().forEach(track -> track.readings.headMap(keptFrom).clear());
    }
}
