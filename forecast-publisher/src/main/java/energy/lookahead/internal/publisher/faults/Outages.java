package energy.lookahead.internal.publisher.faults;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.chance.EpisodeCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Works out each battery's availability, interval by interval. Where outages overlap, the worst one counts. One that covers
 * part of an interval counts by its share.
 */
public final class Outages {
    private final List<Track> tracks = new ArrayList<>();
    private final long intervalSeconds;

    public Outages(List<Battery> batteries, Map<String, List<Episode>> byBattery, Timeline timeline, long seed) {
        intervalSeconds = timeline.interval().toSeconds();
        for (Battery battery : batteries) {
            List<Episode> episodes = byBattery.getOrDefault(battery.name(), List.of());
            if (!episodes.isEmpty()) {
                tracks.add(new Track(
                        battery, new EpisodeCalendar(episodes, timeline, seed, "outage of " + battery.name())));
            }
        }
    }

    public List<AvailabilityChanged.Change> changesAt(int now) {
        List<AvailabilityChanged.Change> changes = new ArrayList<>();
        for (Track track : tracks) {
            track.episodes.startingIn(now, track.active::add);
            track.active.removeIf(outage -> !outage.covers(now));
            double availability =
                    track.active.isEmpty() ? 1 : track.over(now * intervalSeconds, (now + 1) * intervalSeconds);
            if (availability != track.availability) {
                track.availability = availability;
                changes.add(new AvailabilityChanged.Change(track.battery.name(), availability));
            }
        }
        return changes;
    }

    /** Whether one availability can say what part of an interval leaves both ways: the grid cuts both powers alike. */
    public static boolean isExactInPart(Power power) {
        double[] usable = usableShares(power);
        return usable[0] == usable[1];
    }

    /** The shares of the charge and the discharge power that the grid connection takes. */
    private static double[] usableShares(Power power) {
        return new double[] {
            power.chargeMw() == 0 ? 1 : power.importMw(1) / power.chargeMw(),
            power.dischargeMw() == 0 ? 1 : power.exportMw(1) / power.dischargeMw()
        };
    }

    private static final class Track {
        final Battery battery;
        final EpisodeCalendar episodes;
        final List<EpisodeCalendar.Occurrence> active = new ArrayList<>();
        double availability = 1;

        Track(Battery battery, EpisodeCalendar episodes) {
            this.battery = battery;
            this.episodes = episodes;
        }

        /** The steady availability that moves no more energy, either way, than the changing one. */
        double over(long from, long to) {
            long[] edges = LongStream.concat(
                            LongStream.of(from, to),
                            active.stream().flatMapToLong(outage -> LongStream.of(outage.begun(), outage.ended())))
                    .filter(edge -> edge >= from && edge <= to)
                    .sorted()
                    .distinct()
                    .toArray();
            double[] levels = Arrays.stream(edges, 0, edges.length - 1)
                    .mapToDouble(this::at)
                    .toArray();
            double worst = Arrays.stream(levels).min().orElseThrow();
            if (Arrays.stream(levels).allMatch(level -> level == worst)) {
                return worst;
            }
            double steady = mean(edges, levels, 1);
            // Power beyond the grid's limit makes up for no outage.
            for (double usable : usableShares(battery.power())) {
                steady = worst < usable ? Math.min(steady, mean(edges, levels, usable)) : steady;
            }
            return steady;
        }

        private double at(long second) {
            return active.stream()
                    .filter(outage -> outage.begun() <= second && second < outage.ended())
                    .mapToDouble(outage -> outage.episode().size())
                    .reduce(1, Math::min);
        }

        private static double mean(long[] edges, double[] levels, double most) {
            double sum = 0;
            for (int i = 0; i < levels.length; i++) {
                sum += Math.min(most, levels[i]) * (edges[i + 1] - edges[i]);
            }
            return sum / (edges[levels.length] - edges[0]);
        }
    }
}
