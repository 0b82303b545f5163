package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The peak charge of a window. A peak is the highest import in one interval of a month, and only its rise costs. */
public record Peaks(SiteWindow problem) {
    public int months() {
        return problem.monthEnds().length;
    }

    public int start(int month) {
        return month == 0 ? 0 : problem.monthEnds()[month - 1];
    }

    public int end(int month) {
        return problem.monthEnds()[month];
    }

    public double pricePerMwh() {
        return problem.site().peakChargePerMwMonth() / problem.hours();
    }

    public double netLoadMwh(int step) {
        return problem.meter(step).netLoadMwh();
    }

    /** By month, under a solution of the window's stages. */
    public double[] under(double[] movesMwh) {
        return under(step -> movesMwh[step]);
    }

    /** By month, if the battery never ran empty. */
    public double[] lowestMwh(Stages stages) {
        return under(step -> stages.movesMwh()[stages.first()[step]]);
    }

    private double[] under(IntToDoubleFunction moveMwh) {
        BatteryModel storage = problem.window().storage();
        double[] peaksMwh = new double[months()];
        peaksMwh[0] = problem.peakMwh();
        for (int month = 0; month < months(); month++) {
            for (int step = start(month); step < end(month); step++) {
                peaksMwh[month] = Math.max(
                        peaksMwh[month], netLoadMwh(step) - storage.netExportMwh(moveMwh.applyAsDouble(step), 0));
            }
        }
        return peaksMwh;
    }

    public double costAt(double[] peaksMwh) {
        return pricePerMwh() * (Arrays.stream(peaksMwh).sum() - problem.peakMwh());
    }

    /** The value of a solution of the stages, less its peak charge. */
    public double value(Stages stages, double[] movesMwh) {
        return stages.value(movesMwh) - (pricePerMwh() == 0 ? 0 : costAt(under(movesMwh)));
    }

    /** The stages in which no month's import passes its cap. No cap may be under the lowest. */
    public Stages capped(Stages stages, double[] capsMwh) {
        BatteryModel storage = problem.window().storage();
        double[] movesMwh = stages.movesMwh().clone();
        for (int month = 0; month < months(); month++) {
            for (int step = start(month); step < end(month); step++) {
                double highestMwh =
                        Math.max(movesMwh[stages.first()[step]], storage.storedMwh(netLoadMwh(step) - capsMwh[month]));
                for (int i = stages.first()[step]; i <= stages.last(step); i++) {
                    movesMwh[i] = Math.min(highestMwh, movesMwh[i]);
                }
            }
        }
        return stages.reshaped(movesMwh, stages.costs());
    }
}
