package energy.lookahead.internal.optimiser.sizes;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Offer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps from {@code from} up to {@code to}, and the mixes of sizes that their offers allow, the best paid first. */
record Block(int from, int to, List<Integer> offers, List<Mix> mixes) {
    /** So many MW of each of the block's offers. */
    record Mix(double[] soldMw, Headroom kept, double value) {}

    /** Null if it allows more than {@code most}. */
    static @Nullable Block of(Layout layout, int from, int to, List<Integer> offers, int most) {
        BatteryModel storage = layout.window().storage();
        double hours = layout.window().hours();
        double slackMwh = 1e-9 * storage.maxMwh();
        List<Mix> mixes = List.of(new Mix(new double[offers.size()], Headroom.NONE, 0));
        for (int place = 0; place < offers.size(); place++) {
            Offer offer = layout.window().offers().get(offers.get(place));
            double[] sizesMw = IntStream.rangeClosed(0, Math.min(most, offer.mostSteps()))
                    .mapToDouble(offer::sizeMw)
                    .toArray();
            List<Mix> more = new ArrayList<>();
            for (Mix mix : mixes) {
                for (double mw : sizesMw) {
                    Headroom kept = mix.kept.plus(offer.perMw(), mw);
                    if (kept.upMw() * hours > storage.exportMwh() + slackMwh
                            || kept.downMw() * hours > storage.importMwh() + slackMwh
                            || kept.upMwh() / storage.dischargeEfficiency()
                                            + kept.downMwh() * storage.chargeEfficiency()
                                    > storage.maxMwh() + slackMwh) {
                        break;
                    }
                    double[] soldMw = mix.soldMw.clone();
                    soldMw[place] = mw;
                    more.add(new Mix(soldMw, kept, mix.value + mw * offer.valuePerMw()));
                }
                if (more.size() > most) {
                    return null;
                }
            }
            mixes = more;
        }
        return new Block(
                from,
                to,
                offers,
                mixes.stream()
                        .sorted(Comparator.comparingDouble(mix -> -mix.value))
                        .toList());
    }
}
