package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The peak charge of a window. A peak is the highest import in one interval of a month, and only its rise costs. */
public final class Peaks {
    private final Layout layout;

    /** The first product of each month, and one more entry for the window's end. */
    private final int[] starts;

    private final double[] netLoadsMwh;

    public Peaks(Layout layout) {
        this.layout = layout;
        int[] monthEnds = layout.window().outlook().monthEnds();
        starts = new int[monthEnds.length + 1];
        for (int month = 0; month < monthEnds.length; month++) {
            starts[month + 1] = layout.productOf(monthEnds[month]);
        }
        netLoadsMwh = new double[starts[monthEnds.length]];
        for (int product = 0; product < netLoadsMwh.length; product++) {
            netLoadsMwh[product] = Double.NEGATIVE_INFINITY;
            for (int step = layout.start(product); step < layout.start(product + 1); step++) {
                netLoadsMwh[product] = Math.max(
                        netLoadsMwh[product], layout.window().meter(step).netLoadMwh());
            }
        }
    }

    public Layout layout() {
        return layout;
    }

    /** None, if the site has no peak charge. */
    public int months() {
        return starts.length - 1;
    }

    /** The month's first product. */
    public int start(int month) {
        return starts[month];
    }

    public double pricePerMwh() {
        return layout.window().peakPricePerMwh();
    }

    /** The highest net load in one interval of a product. */
    public double netLoadMwh(int product) {
        return netLoadsMwh[product];
    }

    /** Returns each month's peak under a solution of the window's stages. */
    public double[] under(double[] movesMwh) {
        return under(product -> movesMwh[product]);
    }

    /** Returns each month's peak if the battery never ran empty. */
    public double[] lowestMwh() {
        return under(product -> layout.stages().movesMwh()[layout.stages().first()[product]]);
    }

    private double[] under(IntToDoubleFunction moveMwh) {
        BatteryModel storage = layout.window().storage();
        double[] peaksMwh = new double[months()];
        for (int month = 0; month < months(); month++) {
            peaksMwh[month] = month == 0 ? layout.window().outlook().peakMwh() : 0;
            for (int product = start(month), end = start(month + 1); product < end; product++) {
                double batteryMwh = storage.netExportMwh(moveMwh.applyAsDouble(product) / layout.count(product), 0);
                peaksMwh[month] = Math.max(peaksMwh[month], netLoadMwh(product) - batteryMwh);
            }
        }
        return peaksMwh;
    }

    public double costAt(double[] peaksMwh) {
        return pricePerMwh()
                * (Arrays.stream(peaksMwh).sum() - layout.window().outlook().peakMwh());
    }

    /** The value of a solution of the stages, less its peak charge. */
    public double value(double[] movesMwh) {
        return layout.stages().value(movesMwh) - costAt(under(movesMwh));
    }

    /** Values that differ by less count as equal. */
    public double tolerance() {
        return layout.stages().tolerance() + pricePerMwh() * layout.stages().roundingMwh();
    }

    /** Returns the stages in which no month's import passes its cap. No cap may be under the lowest peak. */
    public Stages capped(double[] capsMwh) {
        Stages stages = layout.stages();
        BatteryModel storage = layout.window().storage();
        double[] movesMwh = stages.movesMwh().clone();
        for (int month = 0; month < months(); month++) {
            for (int product = start(month), end = start(month + 1); product < end; product++) {
                double highestMwh = Math.max(
                        movesMwh[stages.first()[product]],
                        layout.count(product) * storage.storedMwh(netLoadMwh(product) - capsMwh[month]));
                for (int i = stages.first()[product]; i <= stages.last(product); i++) {
                    movesMwh[i] = Math.min(highestMwh, movesMwh[i]);
                }
            }
        }
        return stages.reshaped(movesMwh, stages.costs());
    }
}
