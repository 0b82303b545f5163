package energy.lookahead.internal.study.sweep;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** A measure across seeds: its median, and the band from the 10th to the 90th percentile. Seeds that have no value are left out. */
public record Spread(double low, double median, double high) {
    static Spread of(DoubleStream values) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(values.filter(value -> !Double.isNaN(value)).toArray());
        return new Spread(percentile.evaluate(10), percentile.evaluate(50), percentile.evaluate(90));
    }
}
