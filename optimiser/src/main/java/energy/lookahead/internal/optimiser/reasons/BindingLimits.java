package energy.lookahead.internal.optimiser.reasons;

import energy.lookahead.internal.core.decisions.Limit;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.SharedStep;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the limits that a solution has reached in one step. */
public final class BindingLimits {
    /** OR-Tools keeps a limit to about this share of the capacity. */
    private static final double SLACK = 1e-6;

    private final Window window;
    private final BatteryModel storage;
    private final double[] plan;
    private final int step;
    private final double flowMwh;
    private final Set<Limit> limits = EnumSet.noneOf(Limit.class);

    private BindingLimits(Window window, double[] plan, int step) {
        this.window = window;
        this.plan = plan;
        this.step = step;
        storage = window.storage();
        flowMwh = plan[step];
    }

    public static Set<Limit> of(Window window, Solution solution, int step) {
        BindingLimits found = new BindingLimits(window.afterSelling(solution.soldMw()), solution.netExportMwh(), step);
        found.battery();
        found.cycles();
        found.markets();
        found.site();
        return found.limits;
    }

    private boolean reaches(double valueMwh, double limitMwh) {
        return valueMwh >= limitMwh - SLACK * storage.maxMwh();
    }

    private boolean meets(double oneMwh, double otherMwh) {
        return reaches(oneMwh, otherMwh) && reaches(otherMwh, oneMwh);
    }

    private void addIf(boolean binds, Limit limit) {
        if (binds) {
            limits.add(limit);
        }
    }

    private double levelAfter(int last) {
        return window.initialMwh()
                + Arrays.stream(plan, 0, last + 1).map(storage::storedMwh).sum();
    }

    private void battery() {
        addIf(reaches(flowMwh, storage.exportMwh()) || reaches(-flowMwh, storage.importMwh()), Limit.POWER);
        SharedStep first = window.firstStep();
        addIf(
                step == 0
                        && first.oldShare() > 0
                        && !limits.contains(Limit.POWER)
                        && (reaches(flowMwh, first.nearestMwh(Double.POSITIVE_INFINITY, storage))
                                || reaches(first.nearestMwh(Double.NEGATIVE_INFINITY, storage), flowMwh)),
                Limit.LATENCY);
        addIf(reaches(levelAfter(step), storage.maxMwh()), Limit.FULL);
        addIf(reaches(storage.minMwh(), levelAfter(step)), Limit.EMPTY);
        addIf(isBoundByTheEnd(), Limit.FINAL_LEVEL);
    }

    /** The level at the window's end matters to a step only if the battery is never full or empty between the two. */
    private boolean isBoundByTheEnd() {
        double levelMwh = levelAfter(step);
        for (int later = step + 1; later < plan.length; later++) {
            if (reaches(levelMwh, storage.maxMwh()) || reaches(storage.minMwh(), levelMwh)) {
                return false;
            }
            levelMwh += storage.storedMwh(plan[later]);
        }
        WindowEnd end = window.end();
        return (end.lowestMwh() > storage.minMwh() && reaches(end.lowestMwh(), levelMwh))
                || (end.highestMwh() < storage.maxMwh() && reaches(levelMwh, end.highestMwh()));
    }

    private void cycles() {
        CycleLimit cycles = window.cycles();
        for (int day = 0; cycles != null && day < cycles.dayEnds().length; day++) {
            if (step >= cycles.dayStart(day) && step < cycles.dayEnds()[day]) {
                double drawnMwh = Arrays.stream(plan, cycles.dayStart(day), cycles.dayEnds()[day])
                        .map(each -> Math.max(0, -storage.storedMwh(each)))
                        .sum();
                addIf(reaches(drawnMwh, cycles.budgetsMwh()[day]), Limit.CYCLES);
            }
        }
    }

    private void markets() {
        Commitments bound = window.trading().bound();
        Headroom held = bound.heldIn(step);
        addIf(
                (held.upMw() > 0 && reaches(flowMwh, storage.exportMwh(held, window.hours())))
                        || (held.downMw() > 0 && reaches(-flowMwh, storage.importMwh(held, window.hours()))),
                Limit.RESERVE_POWER);
        // The level after a step must also suit the reserves of the next interval.
        Headroom atEnd = held.orAtLeast(bound.heldIn(step + 1));
        addIf(
                (atEnd.upMwh() > 0 && reaches(storage.floorMwh(atEnd), levelAfter(step)))
                        || (atEnd.downMwh() > 0 && reaches(levelAfter(step), storage.ceilingMwh(atEnd))),
                Limit.RESERVE_LEVEL);
        addIf(
                window.trading().feePerMwh() > 0
                        && bound.positionIn(step) != 0
                        && meets(flowMwh, bound.positionIn(step)),
                Limit.POSITION);
    }

    private void site() {
        Meter meter = window.meter(step);
        double importMwh = meter.uncurtailedMwh(flowMwh);
        addIf(reaches(importMwh, meter.importLimitMwh()), Limit.IMPORT_LIMIT);
        addIf(reaches(-importMwh, meter.exportLimitMwh()), Limit.EXPORT_LIMIT);
        addIf(!meter.site().gridCharging() && meets(-flowMwh, meter.mostChargeMwh()), Limit.GRID_CHARGING);
        addIf(!meter.site().batteryExport() && meets(flowMwh, meter.mostDischargeMwh()), Limit.BATTERY_EXPORT);
        addIf(meter.netLoadMwh() != 0 && meets(importMwh, 0), Limit.NET_LOAD);
        addIf(window.peakPricePerMwh() > 0 && importMwh > 0 && reaches(importMwh, monthsPeakMwh()), Limit.PEAK);
    }

    /** The peak of the step's month under the plan. */
    private double monthsPeakMwh() {
        int[] ends = window.outlook().monthEnds();
        int from = Arrays.stream(ends).filter(end -> end <= step).max().orElse(0);
        int to = Arrays.stream(ends).filter(end -> end > step).min().orElse(plan.length);
        return IntStream.range(from, to)
                .mapToDouble(each -> window.meter(each).uncurtailedMwh(plan[each]))
                .reduce(from == 0 ? window.outlook().peakMwh() : 0, Math::max);
    }
}
