package energy.lookahead.internal.optimiser.window;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** States one battery's rules as windows on a run's timeline. */
public final class WindowFactory {
    private final Battery battery;
    private final Tariff tariff;
    private final Timeline timeline;
    private final int intervals;
    private final BatteryModel rated;
    private final WindowEnd free;

    public WindowFactory(Battery battery, Tariff tariff, Timeline timeline) {
        this.battery = battery;
        this.tariff = tariff;
        this.timeline = timeline;
        intervals = timeline.intervals();
        rated = BatteryModel.of(battery, timeline.intervalHours(), 1);
        free = WindowEnd.within(battery.storage().minMwh(), battery.storage().maxMwh());
    }

    /** The battery at full availability. */
    public BatteryModel rated() {
        return rated;
    }

    public double dischargeGain(double spot) {
        return rated.dischargeGain(tariff, spot);
    }

    /** The window that starts at interval {@code now} and spans {@code prices}, with a free end. */
    public Window at(int now, double[] prices, Measurement measured) {
        return at(now, prices, measured, SoftHorizon.NONE, 0);
    }

    /** The same with a soft end, at which stored energy is worth {@code endValue}. */
    public Window at(int now, double[] prices, Measurement measured, SoftHorizon soft, double endValue) {
        int end = now + prices.length;
        BatteryModel storage = measured.availability() == 1
                ? rated
                : BatteryModel.of(battery, timeline.intervalHours(), measured.availability());
        WindowEnd range = keepingFinalInReach(end);
        if (end < intervals && (endValue != 0 || soft.endTargetPenalty() > 0)) {
            double targetMwh = battery.storage().minMwh()
                    + soft.endTarget() * battery.storage().usableMwh();
            range = new WindowEnd(range.lowestMwh(), range.highestMwh(), endValue, targetMwh, soft.endTargetPenalty());
        }
        return new Window(
                prices,
                prices,
                tariff,
                storage,
                measured.levelMwh(),
                range,
                cycles(now, end, measured),
                timeline.intervalHours(),
                SiteOutlook.EMPTY,
                Trading.FREE);
    }

    /** Over the intervals from {@code now} up to {@code end}; null if there are none, or the battery has no limit. */
    public @Nullable CycleLimit cycles(int now, int end, Measurement measured) {
        return battery.usage().maxCyclesPerDay() == null || end <= now
                ? null
                : cycleLimit(now, end, measured.drawnTodayMwh());
    }

    private WindowEnd keepingFinalInReach(int end) {
        Double finalMwh = battery.usage().finalMwh();
        if (finalMwh == null || timeline.end() == null) {
            return free;
        }
        double fallMwh = (intervals - end) * rated.fallMwh();
        if (battery.usage().maxCyclesPerDay() != null) {
            int midnight = Math.min(intervals, timeline.nextDay(end - 1));
            fallMwh = (midnight - end) * rated.fallMwh() + drawableFrom(midnight);
        }
        return WindowEnd.within(
                Math.max(battery.storage().minMwh(), finalMwh - (intervals - end) * rated.riseMwh()),
                Math.min(battery.storage().maxMwh(), finalMwh + fallMwh));
    }

    private CycleLimit cycleLimit(int now, int end, double drawnTodayMwh) {
        IntStream.Builder ends = IntStream.builder();
        int midnight = now;
        while (midnight < end) {
            midnight = timeline.nextDay(midnight);
            ends.add(Math.min(midnight, end) - now);
        }
        int[] dayEnds = ends.build().toArray();
        double[] budgetsMwh = new double[dayEnds.length];
        Arrays.fill(budgetsMwh, dailyBudgetMwh());
        budgetsMwh[0] = Math.max(0, dailyBudgetMwh() - drawnTodayMwh);
        Double finalMwh = battery.usage().finalMwh();
        double endCeilingMwh = finalMwh == null || timeline.end() == null
                ? Double.POSITIVE_INFINITY
                : finalMwh + budgetsMwh[dayEnds.length - 1] + drawableFrom(midnight);
        return new CycleLimit(dayEnds, budgetsMwh, endCeilingMwh);
    }

    /** What the days from {@code midnight} to the run's end can draw; counting stops once that empties any battery. */
    private double drawableFrom(int midnight) {
        double totalMwh = 0;
        for (int day = midnight;
                day < intervals && totalMwh < battery.storage().capacityMwh();
                day = timeline.nextDay(day)) {
            totalMwh +=
                    Math.min(dailyBudgetMwh(), (Math.min(intervals, timeline.nextDay(day)) - day) * rated.fallMwh());
        }
        return totalMwh;
    }

    private double dailyBudgetMwh() {
        return requireNonNull(battery.usage().maxCyclesPerDay())
                * battery.storage().usableMwh();
    }
}
