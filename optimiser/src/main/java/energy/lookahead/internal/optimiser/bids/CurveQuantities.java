package energy.lookahead.internal.optimiser.bids;

import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.window.FeasibleMoves;
import java.util.Arrays;

/** The quantities that a curve may offer. Each can be delivered, whatever the curves that are still open clear at. */
final class CurveQuantities {
    /** Leaves room for the position, the plan and both ends, which lie on one side when a move is forced. */
    private static final int MOST_NODES_EACH_WAY = BidCurve.MOST_STEPS_EACH_WAY - 4;

    private final BatteryModel storage;
    private final double noiseMwh;
    private final double[] netExportMwh = new double[BidCurve.MOST_QUANTITIES];
    private final double lowestMoveMwh;
    private final double highestMoveMwh;
    private int size;

    CurveQuantities(BatteryModel storage, FeasibleMoves.Moves safe) {
        this.storage = storage;
        noiseMwh = 1e-11 * storage.maxMwh();
        lowestMoveMwh = safe.lowestMwh();
        highestMoveMwh = safe.highestMwh();
    }

    /** Adds this very quantity, if it is safe and new. */
    void offer(double quantityMwh) {
        double moveMwh = storage.storedMwh(quantityMwh);
        if (moveMwh >= lowestMoveMwh - noiseMwh && moveMwh <= highestMoveMwh + noiseMwh) {
            add(quantityMwh, 10 * noiseMwh);
        }
    }

    void offerEnds() {
        add(storage.netExportMwh(lowestMoveMwh, noiseMwh), 10 * noiseMwh);
        add(storage.netExportMwh(highestMoveMwh, noiseMwh), 10 * noiseMwh);
    }

    /** The moves that end on a node of the grid, where the worth bends. */
    void offerNodes(ValueFunction values, double levelMwh) {
        double offsetMwh = values.lowestMwh - levelMwh;
        int spacing =
                1 + (int) (Math.max(-lowestMoveMwh, highestMoveMwh) / values.cellMwh / (MOST_NODES_EACH_WAY - 0.5));
        for (int node = 0; node <= values.cells; node += spacing) {
            double moveMwh = offsetMwh + node * values.cellMwh;
            if (moveMwh > lowestMoveMwh && moveMwh < highestMoveMwh) {
                add(storage.netExportMwh(moveMwh, noiseMwh), values.cellMwh / 10);
            }
        }
    }

    /** A side that has all the steps that a curve may have takes no more. */
    private void add(double quantityMwh, double apartMwh) {
        int sameWay = 0;
        for (int i = 0; i < size; i++) {
            if (Math.abs(netExportMwh[i] - quantityMwh) <= apartMwh) {
                return;
            }
            sameWay += netExportMwh[i] * quantityMwh > 0 ? 1 : 0;
        }
        if (sameWay < BidCurve.MOST_STEPS_EACH_WAY) {
            netExportMwh[size++] = quantityMwh + 0.0;
        }
    }

    double[] rising() {
        double[] sorted = Arrays.copyOf(netExportMwh, size);
        Arrays.sort(sorted);
        return sorted;
    }
}
