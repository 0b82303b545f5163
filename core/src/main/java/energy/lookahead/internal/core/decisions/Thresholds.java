package energy.lookahead.internal.core.decisions;

import energy.lookahead.internal.core.markets.BidCurve;
import java.util.OptionalDouble;

/**
 * The prices of one interval at which a decision turns. Each is empty if no price would turn the decision that way.
 *
 * @param chargeBelow the battery charges at any lower price
 * @param dischargeAbove the battery discharges at any higher price
 */
public record Thresholds(OptionalDouble chargeBelow, OptionalDouble dischargeAbove) {
    public static final Thresholds NONE = new Thresholds(OptionalDouble.empty(), OptionalDouble.empty());

    public static Thresholds of(BidCurve curve) {
        OptionalDouble chargeBelow = OptionalDouble.empty();
        OptionalDouble dischargeAbove = OptionalDouble.empty();
        double[] quantities = curve.netExportMwh();
        for (int i = 0; i < curve.prices().length; i++) {
            chargeBelow =
                    quantities[i] < 0 && quantities[i + 1] >= 0 ? OptionalDouble.of(curve.prices()[i]) : chargeBelow;
            dischargeAbove =
                    quantities[i] <= 0 && quantities[i + 1] > 0 ? OptionalDouble.of(curve.prices()[i]) : dischargeAbove;
        }
        return new Thresholds(chargeBelow, dischargeAbove);
    }
}
