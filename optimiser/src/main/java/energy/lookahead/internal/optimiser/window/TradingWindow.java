package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A window in which energy is traded in products, against a position, beside reserves.
 *
 * @param productEnds the interval, exclusive, at which each product ends; the flow is constant within one
 * @param feePerMwh on each MWh by which a plan differs from the position
 */
public record TradingWindow(
        Window window, double intervalHours, int[] productEnds, double feePerMwh, Commitments bound, List<Offer> offers)
        implements Problem {
    /** Each interval is a product. */
    public static int[] intervals(int steps) {
        int[] ends = new int[steps];
        Arrays.setAll(ends, step -> step + 1);
        return ends;
    }

    /** Those of an auction that lie wholly within so many intervals from {@code start}; with none, the intervals. */
    public static int[] products(@Nullable Auction auction, Timeline timeline, int start, int steps) {
        if (auction == null) {
            return intervals(steps);
        }
        IntUnaryOperator next =
                end -> Math.min(timeline.intervals(), auction.productEnd(timeline, start + end)) - start;
        IntStream.Builder ends = IntStream.builder();
        for (int end = 0; end < steps; ) {
            end = next.applyAsInt(end);
            if (end <= steps) {
                ends.add(end);
            }
        }
        return ends.build().toArray();
    }

    @Override
    public int steps() {
        return window.steps();
    }

    /** Each interval's value replaced by the mean of its product. */
    public double[] byProduct(double[] values) {
        double[] means = new double[values.length];
        int start = 0;
        for (int end : productEnds) {
            Arrays.fill(
                    means,
                    start,
                    end,
                    Arrays.stream(values, start, end).average().orElseThrow());
            start = end;
        }
        return means;
    }

    /** The window that is left when so many MW of each offer are sold. */
    public TradingWindow afterSelling(double[] soldMw) {
        List<Headroom> held = IntStream.range(0, Math.max(steps(), bound.held().size()))
                .mapToObj(bound::heldIn)
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < soldMw.length; i++) {
            Offer offer = offers.get(i);
            for (int step = offer.from(); step < offer.to(); step++) {
                held.set(step, held.get(step).plus(offer.perMw(), soldMw[i]));
            }
        }
        return new TradingWindow(
                window,
                intervalHours,
                productEnds,
                feePerMwh,
                new Commitments(bound.positionMwh(), bound.firmSteps(), held, bound.heldCycles()),
                List.of());
    }

    /** With nothing sold of the offers. */
    @Override
    public double objective(double[] netExportMwh) {
        double tradedMwh = 0;
        for (int step = 0; step < steps(); step++) {
            tradedMwh += Math.abs(netExportMwh[step] - bound.positionMwh()[step]);
        }
        return window.objective(netExportMwh) - feePerMwh * tradedMwh;
    }

    /** The plan must be constant within each product. */
    @Override
    public boolean admits(double[] netExportMwh) {
        return new Layout(this).admits(netExportMwh);
    }
}
