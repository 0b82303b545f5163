package energy.lookahead.internal.publisher.chance;

import energy.lookahead.internal.core.markets.Timeline;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A list of episodes on a run's timeline, each with dice of its own. */
public final class EpisodeCalendar {
    /**
     * An episode that has come about. It touches the intervals from {@code start} up to {@code end}.
     *
     * @param begun in seconds since the run's start
     */
    public record Occurrence(Episode episode, int start, int end, long begun, double signedSize) {
        public boolean covers(int interval) {
            return interval >= start && interval < end;
        }

        public long ended() {
            return begun + episode.length().toSeconds();
        }

        /** How much of an interval that it covers lies within it. */
        public double shareOf(int interval, long intervalSeconds) {
            long from = interval * intervalSeconds;
            return (double) (Math.min(ended(), from + intervalSeconds) - Math.max(begun, from)) / intervalSeconds;
        }
    }

    private final List<Episode> episodes;
    private final List<Dice> dice;
    private final Timeline timeline;

    public EpisodeCalendar(List<Episode> episodes, Timeline timeline, long seed, String purpose) {
        this.episodes = episodes;
        this.timeline = timeline;
        dice = IntStream.range(0, episodes.size())
                .mapToObj(i -> new Dice(seed, purpose + "#" + i))
                .toList();
    }

    public void startingIn(int interval, Consumer<Occurrence> out) {
        for (int i = 0; i < episodes.size(); i++) {
            Episode episode = episodes.get(i);
            if (episode.startsIn(interval, timeline, dice.get(i))) {
                out.accept(new Occurrence(
                        episode,
                        interval,
                        episode.endIfStartedIn(interval, timeline),
                        Duration.between(timeline.start(), episode.beginning(interval, timeline))
                                .toSeconds(),
                        episode.signedSize(interval, timeline, dice.get(i))));
            }
        }
    }
}
