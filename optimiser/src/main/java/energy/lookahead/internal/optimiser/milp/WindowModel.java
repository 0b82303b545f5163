package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.simplex.LinearProgram;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Answer;
import energy.lookahead.internal.optimiser.simplex.LinearProgram.Variable;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Peaks;
import java.util.List;

/**
 * The MILP of a window, or of some days of one. Each feature adds its own constraints, and adds none where the window
 * lacks it. In its relaxation, reserves come in any size and a step may fill its pieces in any order.
 */
final class WindowModel {
    final BatteryConstraints battery;

    private final LinearModel model;
    private final ReserveConstraints reserves;
    private final MeterConstraints meter;

    WindowModel(Layout layout, Part part) {
        model = new LinearModel(layout.window().storage());
        battery = new BatteryConstraints(model, layout.stages(), part);
        reserves = new ReserveConstraints(model, battery, layout, part);
        meter = new MeterConstraints(model, battery, reserves, layout, part);
        monthlyPeaks(new Peaks(layout));
    }

    /** A month's variable is the rise over the lowest peak that there could be. The part must be the whole window. */
    private void monthlyPeaks(Peaks peaks) {
        Layout layout = peaks.layout();
        Stages stages = layout.stages();
        BatteryModel storage = layout.window().storage();
        double[] lowestMwh = peaks.lowestMwh();
        model.addFixedProfit(-peaks.costAt(lowestMwh));
        for (int month = 0; month < peaks.months(); month++) {
            Variable rise = model.earning(model.energy(0, Double.POSITIVE_INFINITY), -peaks.pricePerMwh());
            for (int step = peaks.start(month), end = peaks.start(month + 1); step < end; step++) {
                double roomMwh = lowestMwh[month] - peaks.netLoadMwh(step);
                double charging = layout.count(step) * storage.chargeEfficiency();
                if (charging * roomMwh < stages.movesMwh()[stages.last(step)]) {
                    moveUnderPeak(step, charging, roomMwh, rise);
                }
                if (roomMwh < 0) {
                    moveUnderPeak(step, layout.count(step) / storage.dischargeEfficiency(), roomMwh, rise);
                }
            }
        }
    }

    /** Adds {@code move <= storedPerMwh * (roomMwh + rise)}. Charging and discharging each need such a line. */
    private void moveUnderPeak(int step, double storedPerMwh, double roomMwh, Variable rise) {
        model.atMost(
                storedPerMwh * roomMwh,
                List.of(
                        new LinearModel.Term(battery.levelBefore(step + 1), 1),
                        new LinearModel.Term(battery.levelBefore(step), -1)),
                List.of(new LinearModel.Term(rise, -storedPerMwh)));
    }

    LinearProgram program() {
        return model.program;
    }

    /** Reads an answer to {@link #program} in the window's terms. */
    Part.Solved read(Answer answer) {
        double[] levelsMwh = battery.levelsMwh(answer);
        return new Part.Solved(
                levelsMwh,
                reserves.soldMw(answer),
                meter.values(levelsMwh.length - 1, answer),
                model.money(answer.profit()),
                model.money(answer.bound()),
                levelPrices(answer));
    }

    /** Returns what one more MWh before each step would earn from that step on in the relaxation, or nothing if the answer does not tell. */
    double[] levelPrices(Answer answer) {
        return reserves.addLevelPrices(battery.levelPrices(answer), answer);
    }

    /** Whether the answer keeps the rules that the relaxation drops. */
    boolean isWhole(Answer answer) {
        return battery.isWhole(answer) && reserves.isWhole(answer) && meter.isWhole(answer);
    }
}
