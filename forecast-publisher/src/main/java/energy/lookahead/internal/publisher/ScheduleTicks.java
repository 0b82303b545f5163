package energy.lookahead.internal.publisher;

import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Adds the strategies' schedules to a market's ticks, a few days at a time, and takes out recorded ones that nobody follows. */
final class ScheduleTicks implements Supplier<Tick> {
    private static final Duration STRIDE = Duration.ofDays(1);

    /** From the end of a stride, it still reaches the end of any day that a gate calls for. */
    private static final Duration LENGTH = Duration.ofDays(4);

    private final Supplier<Tick> market;
    private final Timeline timeline;
    private final Map<String, double[]> given;
    private final Set<String> recorded;

    ScheduleTicks(Fleet fleet, Timeline timeline, Supplier<Tick> market) {
        this.market = market;
        this.timeline = timeline;
        given = new TreeMap<>(fleet.schedules());
        recorded = fleet.strategies().stream()
                .filter(Strategy::isSchedule)
                .map(Strategy::scheduleKey)
                .filter(key -> !given.containsKey(key))
                .collect(Collectors.toSet());
    }

    @Override
    public Tick get() {
        Tick tick = market.get();
        int now = tick.interval();
        boolean due = !given.isEmpty() && !tick.last() && now % timeline.steps(STRIDE) == 0;
        if (!due && tick.forecasts().isEmpty()) {
            return tick;
        }
        List<Forecast> forecasts = new ArrayList<>(tick.forecasts());
        forecasts.removeIf(each -> each.series().startsWith(Strategy.SCHEDULES) && !recorded.contains(each.series()));
        if (due) {
            given.forEach((key, netExportMwh) -> forecasts.add(new Forecast(
                    tick.time(),
                    tick.time(),
                    Arrays.copyOfRange(netExportMwh, now, Math.min(netExportMwh.length, now + timeline.steps(LENGTH))),
                    key)));
        }
        return tick.withForecasts(forecasts);
    }
}
