package energy.lookahead.internal.study.life;

import java.util.function.DoubleFunction;

/** Keeps a year within a limit on its cycles, by raising the wear cost until the battery passes over its least rewarding cycles. */
record Warranty(double maxCycles) {
    /** A year that leaves no more than this share of the limit unused is taken as it is. */
    private static final double UNUSED = 0.002;

    private static final int MOST_NARROWINGS = 6;

    /** The search gives up at so many times the revenue for each MWh exported. */
    private static final double DEAREST = 100;

    /** A year, and the wear cost that steered it. */
    record Steered(double wearCostPerMwh, YearResult result) {}

    /**
     * Returns the year at the least wear cost that keeps the limit, and no less than {@code baseCost}. If no wear cost keeps the limit, as under
     * an inverter's rule, the year is that at {@code baseCost}.
     *
     * @param likelySurcharge how far above {@code baseCost} the search starts
     */
    Steered keep(DoubleFunction<YearResult> year, double baseCost, double likelySurcharge) {
        DoubleFunction<Steered> at = cost -> new Steered(cost, year.apply(cost));
        Steered last = at.apply(baseCost + likelySurcharge);
        if (willDo(last, baseCost)) {
            return last;
        }
        if (likelySurcharge == 0 && isOver(at.apply(0))) {
            // Starting from 0 gives every base cost under the warranty's price the same year, so that none of them wins
            // by chance.
            last = at.apply(0);
        }
        // A wear cost as high as the mean earnings of a MWh stops most cycles, which gives a first guess of the slope.
        double moneyPerMwh = last.result.moneyPerMwh();
        double step = moneyPerMwh * Math.min(1, last.result.cycles() / aim() - 1);
        for (; last.wearCostPerMwh - baseCost < DEAREST * moneyPerMwh || step < 0; step *= 3) {
            Steered next = at.apply(Math.max(baseCost, last.wearCostPerMwh + step));
            if (willDo(next, baseCost)) {
                return next;
            } else if (isOver(next) != isOver(last)) {
                return isOver(last) ? narrow(at, last, next) : narrow(at, next, last);
            }
            last = next;
        }
        return at.apply(baseCost);
    }

    private Steered narrow(DoubleFunction<Steered> at, Steered tooCheap, Steered tooDear) {
        Steered over = tooCheap;
        Steered under = tooDear;
        for (int narrowing = 0; narrowing < MOST_NARROWINGS; narrowing++) {
            double share = Math.max(0.1, Math.min(0.9, shareFor(aim(), over, under)));
            Steered next = at.apply(over.wearCostPerMwh + share * (under.wearCostPerMwh - over.wearCostPerMwh));
            if (isOver(next)) {
                over = next;
            } else if (isClose(next)) {
                return next;
            } else {
                under = next;
            }
        }
        return mixed(over, under);
    }

    /**
     * Where many cycles earn the same, as on a fixed tariff, they all stop at one wear cost. The battery then makes as many of them as the limit
     * allows, and the wear cost is what each of their MWh earns.
     */
    private Steered mixed(Steered over, Steered under) {
        double margin =
                (over.result.revenue() - under.result.revenue()) / (over.result.exportMwh() - under.result.exportMwh());
        return new Steered(
                Math.max(over.wearCostPerMwh, Math.min(under.wearCostPerMwh, margin)),
                over.result.mixedWith(under.result, shareFor(maxCycles, over, under)));
    }

    private static double shareFor(double cycles, Steered over, Steered under) {
        return (over.result.cycles() - cycles) / (over.result.cycles() - under.result.cycles());
    }

    private double aim() {
        return maxCycles * (1 - UNUSED / 2);
    }

    private boolean willDo(Steered year, double baseCost) {
        return !isOver(year) && (year.wearCostPerMwh == baseCost || isClose(year));
    }

    private boolean isClose(Steered year) {
        return year.result.cycles() >= maxCycles * (1 - UNUSED);
    }

    boolean isOver(Steered year) {
        return year.result.cycles() > maxCycles * (1 + Cohorts.ROUNDING);
    }
}
