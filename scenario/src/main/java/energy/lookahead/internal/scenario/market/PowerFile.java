package energy.lookahead.internal.scenario.market;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A block that names a file of power, or of energy an interval, on a run's grid.
 *
 * @param mwh for each of the run's intervals
 * @param resolved the block with its defaults spelled out
 */
public record PowerFile(double[] mwh, Settings resolved) {
    public static final List<String> KEYS = FileSections.READING_KEYS;

    /** {@code what} starts a message. */
    public static PowerFile read(String what, Section given, Timeline timeline, Consumer<String> notices) {
        RunSpan run = new RunSpan(timeline, "the run", "cut the run with from and to beside its prices");
        Section section = run.onMarketClock(given);
        History history = FileSections.history(section, Purpose.ENERGY, notices);

        run.requireCover(section.get("file"), what, history.start(), history.end());
        Fill fill = section.oneOf("fill", Fill.NONE);
        double[] mw = section.build(() -> history.on(timeline, fill, notices));
        section.check(() -> Arrays.stream(mw).forEach(value -> Require.price("a power", value)));
        Duration finest = history.finest(timeline.start(), requireNonNull(timeline.end()));
        if (finest.compareTo(timeline.interval()) < 0) {
            notices.accept("Its intervals of " + Durations.format(finest) + " are netted over the run's "
                    + Durations.format(timeline.interval()) + "; to keep them, set that resolution beside the prices.");
        }
        return new PowerFile(
                Arrays.stream(mw).map(value -> value * timeline.intervalHours()).toArray(),
                ResolvedMarket.file(section, KEYS).put("fill", fill));
    }
}
