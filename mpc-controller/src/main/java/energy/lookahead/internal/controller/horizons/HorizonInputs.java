package energy.lookahead.internal.controller.horizons;

import energy.lookahead.internal.controller.horizons.FadingMeans.Figure;
import energy.lookahead.internal.controller.learning.RecentHours;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.strategies.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Turns a pair's statistics into the model's inputs. Each is a ratio, so that neither the currency nor the size of the battery matters. */
final class HorizonInputs {
    private static final int TO_FILL = 0;
    private static final int TO_EMPTY = 1;
    private static final int STRIDE = 2;

    /** The errors are judged once this many hours have shown them. */
    private static final int HOURS_TO_JUDGE = 20;

    /** Revisions are mostly a small part of a swing, so they are magnified. */
    private static final int REVISION_FACTOR = 4;

    /** A smaller ratio counts as about this one, so that its logarithm stays finite. */
    private static final double LEAST_RATIO = 0.02;

    /** What is assumed until the plans have shown how often they are due. It is the default stride. */
    private static final double FIRST_STRIDE_HOURS = 3;

    private HorizonInputs() {}

    /**
     * Where the inputs lie outside the model's training. One hour's errors can be any multiple of its move, so the range of those inputs says nothing, and
     * the errors are judged by their means.
     */
    static List<Horizon.Untrained> untrained(HorizonModel model, double[] inputs, FadingMeans means) {
        List<Horizon.Untrained> outside = new ArrayList<>();
        if (!model.knows(TO_FILL, inputs[TO_FILL]) || !model.knows(TO_EMPTY, inputs[TO_EMPTY])) {
            outside.add(Horizon.Untrained.BATTERY);
        }
        if (!model.knows(STRIDE, inputs[STRIDE])) {
            outside.add(Horizon.Untrained.STRIDE);
        }
        if (means.weight(Figure.MOVE, 1) > HOURS_TO_JUDGE
                && means.largest(Figure.MISS) > Horizon.MOST_TRAINED_ERROR * means.largest(Figure.MOVE)) {
            outside.add(Horizon.Untrained.FORECASTS);
        }
        return List.copyOf(outside);
    }

    static double[] withStride(double[] inputs, double hours) {
        double[] changed = inputs.clone();
        changed[STRIDE] = StrictMath.log(hours);
        return changed;
    }

    static double[] of(Battery battery, FadingMeans means) {
        Storage storage = battery.storage();
        double swing = means.largest(Figure.SWING);
        double move = means.largest(Figure.MOVE);
        double gain = means.largest(Figure.HINDSIGHT) + LEAST_RATIO * move;
        double strideHours = means.weight(Figure.PLANS_AN_HOUR, 0) > 0
                ? 1 / means.mean(Figure.PLANS_AN_HOUR, 0)
                : FIRST_STRIDE_HOURS;
        double youth = 1 / (1 + means.weight(Figure.MOVE, 1) / 24);
        DoubleStream.Builder inputs = DoubleStream.builder()
                .add(logHours(
                        storage.usableMwh() / storage.chargeEfficiency(),
                        battery.power().importMw(1),
                        means.mean(Figure.SURPLUS_MW, 0)))
                .add(logHours(
                        storage.usableMwh() * storage.dischargeEfficiency(),
                        battery.power().exportMw(1),
                        means.mean(Figure.DEFICIT_MW, 0)))
                .add(StrictMath.log(Math.max(1, strideHours)))
                .add(means.mean(Figure.REACH_HOURS, 0) / 24)
                .add(youth)
                .add(move > 0 ? 1 : 0)
                .add(logRatio(means.mean(Figure.HURDLE, 0), swing))
                .add(logRatio(swing, move))
                .add(logRatio(gain, move));
        for (int band = 0; band < RecentHours.SWINGS.size(); band++) {
            inputs.add(logRatio(means.mean(Figure.SWING, band), swing));
        }
        // Revisions tell of errors at once, but not of errors that persist, so they give way to the outcomes.
        for (int band = 0; band + 1 < RecentHours.REVISION_LEADS.size(); band++) {
            inputs.add(youth * softRatio(REVISION_FACTOR * means.mean(Figure.REVISION, band), swing));
        }
        for (int lead = 1; lead < RecentHours.LEADS.size(); lead++) {
            inputs.add(softRatio(means.mean(Figure.PROMISED, lead), move > 0 ? gain : swing))
                    .add(softRatio(means.mean(Figure.CAME_TRUE, lead), gain))
                    .add(softRatio(means.mean(Figure.HINDSIGHT, lead), gain))
                    .add(logRatio(means.mean(Figure.MOVE, lead), move))
                    .add(logRatio(means.mean(Figure.MISS, lead), move));
        }
        return inputs.build().toArray();
    }

    /** On a site, the price at the margin holds only for as much power as the site's usual surplus or deficit. */
    private static double logHours(double energyMwh, double batteryMw, double siteMw) {
        return StrictMath.log(energyMwh / (siteMw > 0 ? Math.min(batteryMw, siteMw) : batteryMw));
    }

    /** With nothing to compare with, a ratio is 0. */
    private static double logRatio(double value, double unit) {
        return unit > 0 ? StrictMath.log(LEAST_RATIO + value / unit) : 0;
    }

    /** The ratio while it is small, and its logarithm where it is large. */
    private static double softRatio(double value, double unit) {
        return unit > 0 ? Math.copySign(StrictMath.log1p(Math.abs(value) / unit), value) : 0;
    }
}
