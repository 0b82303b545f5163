package energy.lookahead.internal.controller.trading;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Opening;
import java.util.Arrays;

/** Works out how a later interval will find the battery, if it delivers what its desk is bound to. */
public record Projection(Desk desk) {
    /** The battery as interval {@code until} will find it, after the positions that stand. */
    private Measurement expected(int now, int until, Measurement measured) {
        return after(desk.positions(now, until - now), now, measured);
    }

    /**
     * The net exports from {@code now} up to {@code until} if no new plan takes effect: what is frozen, then the plan in force, and then
     * as much of the day-ahead position as {@link #keepLimits} would leave.
     */
    public double[] standingMwh(int now, int until, Measurement measured) {
        double[] netExportMwh = desk.positions(now, until - now);
        Measurement expected = measured;
        int reached = now;
        for (int interval = desk.firstOpen(now); interval < until; interval++) {
            if (interval < desk.plan().end()) {
                netExportMwh[interval - now] = desk.plan().stepOf(interval).orElseThrow();
            } else if (interval < desk.book.end()) {
                expected = after(Arrays.copyOfRange(netExportMwh, reached - now, interval - now), reached, expected);
                reached = interval;
                netExportMwh[interval - now] =
                        desk.planner.nearestToDayAheadMwh(desk.book, interval, Opening.certain(expected));
            }
        }
        return netExportMwh;
    }

    /** The battery as the interval whose intraday gate closes may find it. */
    public Opening opening(int now, Measurement measured) {
        if (desk.leadSteps == 0) {
            return Opening.certain(measured);
        }
        return new Opening(
                desk.leadSteps,
                expected(now, now + desk.leadSteps, measured),
                after(clearedAt(Double.POSITIVE_INFINITY, now), now, measured),
                after(clearedAt(Double.NEGATIVE_INFINITY, now), now, measured));
    }

    /** The frozen positions, if every open curve met this price. */
    private double[] clearedAt(double price, int now) {
        double[] netExportMwh = desk.positions(now, desk.leadSteps);
        for (int step = 0; step < netExportMwh.length; step++) {
            BidCurve curve = desk.book.curveAt(now + step);
            netExportMwh[step] = curve == null ? netExportMwh[step] : curve.clear(price);
        }
        return netExportMwh;
    }

    /** The battery after it has delivered what it can of these steps, which start at interval {@code now}. */
    public Measurement after(double[] netExportMwh, int now, Measurement measured) {
        if (netExportMwh.length == 0) {
            return measured;
        }
        Timeline timeline = desk.timeline;
        Battery battery = desk.pair.battery();
        BatteryModel model = BatteryModel.of(battery, timeline.intervalHours(), measured.availability());
        int midnight = timeline.firstOf(timeline.dayOf(now + netExportMwh.length));
        double levelMwh = measured.levelMwh();
        double drawnMwh = midnight > now ? 0 : measured.drawnTodayMwh();
        for (int step = 0; step < netExportMwh.length; step++) {
            double moveMwh = model.deliveredMoveMwh(levelMwh, netExportMwh[step]);
            levelMwh = battery.storage().snapped(levelMwh + moveMwh);
            drawnMwh -= now + step >= midnight && moveMwh < 0 ? moveMwh : 0;
        }
        return new Measurement(levelMwh, measured.availability(), drawnMwh, measured.meter(), measured.peakMwh());
    }

    /**
     * The battery as a gate's plan will find it at interval {@code until}. Past the end of the plan in force, it follows the
     * day-ahead position only as far as {@link #keepLimits} would let it, so a bid never counts on a level that is out of reach.
     */
    Measurement expectedAtGate(int now, int until, Measurement measured) {
        int unplanned = desk.retrades() ? Math.min(until, desk.firstUnplanned(now)) : until;
        Measurement expected = after(desk.intended(now, unplanned - now), now, measured);
        for (int interval = unplanned; interval < until; interval++) {
            double netExportMwh = desk.planner.nearestToDayAheadMwh(desk.book, interval, Opening.certain(expected));
            expected = after(new double[] {netExportMwh}, interval, expected);
        }
        return expected;
    }

    /**
     * The day-ahead positions from {@code start} on, of which the first so many are firm. If a gate's plan starts within a day, re-trading may
     * have spent that day's cycles. The firm positions until midnight then count only as far as {@link #keepLimits} would let them.
     */
    double[] positionsAtGate(int start, int steps, int firmSteps, Measurement atStart) {
        double[] netExportMwh = desk.book.overlay(DayAhead.KEY, start, new double[steps]);
        int checked = desk.retrades() && start > 0 ? Math.min(firmSteps, desk.timeline.nextDay(start - 1) - start) : 0;
        Measurement expected = atStart;
        for (int step = 0; step < checked; step++) {
            netExportMwh[step] = desk.planner.nearestToDayAheadMwh(desk.book, start + step, Opening.certain(expected));
            expected = after(new double[] {netExportMwh[step]}, start + step, expected);
        }
        return netExportMwh;
    }

    /**
     * The energy that must stay free each way for the outcomes of the curves that are open. Only a position that is placed
     * after they have cleared can make up for them. Under a long intraday gate that is too late for the delivery day, and under
     * a cycle limit the day may have too little left to discharge what they charge.
     */
    Headroom spreadLeft(int now, int day, Measurement measured) {
        Opening opening = opening(now, measured);
        Storage storage = desk.pair.battery().storage();
        Measurement fullest = opening.fullest();
        double levelMwh = opening.expected().levelMwh();
        double surplusMwh = fullest.levelMwh() - levelMwh;
        if (now + 2 * desk.leadSteps >= day) {
            return new Headroom(
                    0,
                    0,
                    (levelMwh - opening.emptiest().levelMwh()) * storage.dischargeEfficiency(),
                    surplusMwh / storage.chargeEfficiency());
        }
        Double cycles = desk.pair.battery().usage().maxCyclesPerDay();
        double drawableMwh =
                cycles == null ? Double.POSITIVE_INFINITY : cycles * storage.usableMwh() - fullest.drawnTodayMwh();
        double stuckMwh = Math.min(surplusMwh, fullest.levelMwh() - storage.minMwh() - drawableMwh);
        return stuckMwh > 0 ? new Headroom(0, 0, 0, stuckMwh / storage.chargeEfficiency()) : Headroom.NONE;
    }

    /**
     * For the intervals whose intraday gate closes with no plan, trades away what the battery could not deliver of the
     * day-ahead position. Earlier re-trading may have spent the energy or the cycles that the position counted on.
     */
    public void keepLimits(int now, Measurement measured) {
        int end = Math.min(now + desk.leadSteps + 1, desk.book.end());
        for (int interval = desk.firstUnplanned(now); interval < end; interval++) {
            Opening opening = now == 0 ? Opening.certain(expected(now, interval, measured)) : opening(now, measured);
            double netExportMwh = desk.planner.nearestToDayAheadMwh(desk.book, interval, opening);
            if (netExportMwh != desk.book.at(DayAhead.KEY, interval, 0)) {
                desk.place(Intraday.KEY, interval, netExportMwh);
            }
        }
    }
}
