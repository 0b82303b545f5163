package energy.lookahead.internal.settlement;

import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;

/**
 * Holds one pair's days against {@code max_cycles_per_day}, from its settled rows alone. It counts what was both planned and
 * delivered, at the modelled efficiency, since a plan answers neither for an activation nor for losses that it is not told of.
 * A schedule is not held to the limit.
 */
public final class CycleCheck {
    private final Timeline timeline;
    private final Storage storage;
    private final double budgetMwh;
    private int nextDay;
    private double drawnMwh;

    public CycleCheck(Pair pair, Timeline timeline) {
        this.timeline = timeline;
        storage = pair.battery().storage();
        Double cycles = pair.battery().usage().maxCyclesPerDay();
        budgetMwh = cycles == null || pair.strategy().isSchedule()
                ? Double.POSITIVE_INFINITY
                : cycles * storage.usableMwh();
    }

    /** Takes the pair's rows in order of time, and says whether this one draws energy beyond its day's limit. */
    public boolean isOver(int interval, double committedExportMwh, double exportMwh) {
        if (interval >= nextDay) {
            nextDay = timeline.nextDay(interval);
            drawnMwh = 0;
        }
        double plannedMwh = Math.min(committedExportMwh, exportMwh);
        drawnMwh += plannedMwh / storage.dischargeEfficiency();
        // OR-Tools keeps a limit to about a millionth of the capacity.
        return plannedMwh > 0 && drawnMwh > budgetMwh + 1e-6 * storage.capacityMwh();
    }
}
