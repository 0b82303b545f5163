package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the markets add to a window: products, a fee against a position, reserves that are sold, and reserves on offer.
 *
 * @param productEnds the interval, exclusive, at which each of an auction's products ends. The battery's flow is constant
 *     within a product. The array is empty where each interval is traded by itself.
 * @param feePerMwh on each MWh by which the meter's flow differs from the position
 */
public record Trading(int[] productEnds, double feePerMwh, Commitments bound, List<Offer> offers) {
    public static final int[] EACH_INTERVAL = {};

    /** Each interval is traded with no fee, and the battery is bound to nothing. */
    public static final Trading FREE = new Trading(EACH_INTERVAL, 0, Commitments.NONE, List.of());

    /** Returns the ends of an auction's products that lie wholly within so many intervals from {@code start}. */
    public static int[] products(Auction auction, Timeline timeline, int start, int steps) {
        IntStream.Builder ends = IntStream.builder();
        for (int end = 0; end < steps; ) {
            end = Math.min(timeline.intervals(), auction.productEnd(timeline, start + end)) - start;
            if (end <= steps) {
                ends.add(end);
            }
        }
        return ends.build().toArray();
    }

    boolean isFree() {
        return productEnds.length == 0
                && feePerMwh == 0
                && bound.firmSteps() == 0
                && bound.held().isEmpty()
                && bound.firstStep().oldShare() == 0
                && offers.isEmpty();
    }

    /** Returns the terms that are left when so many MW of each offer are sold. */
    Trading afterSelling(double[] soldMw, int steps) {
        List<Headroom> held = IntStream.range(0, Math.max(steps, bound.held().size()))
                .mapToObj(bound::heldIn)
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < soldMw.length; i++) {
            Offer offer = offers.get(i);
            for (int step = offer.from(); step < offer.to(); step++) {
                held.set(step, held.get(step).plus(offer.perMw(), soldMw[i]));
            }
        }
        return new Trading(
                productEnds,
                feePerMwh,
                new Commitments(bound.positionMwh(), bound.firmSteps(), held, bound.heldCycles(), bound.firstStep()),
                List.of());
    }
}
