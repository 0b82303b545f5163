package energy.lookahead.internal.controller.kafka;

import energy.lookahead.internal.controller.bidding.Bidder;
import energy.lookahead.internal.controller.bidding.ErrorChain;
import energy.lookahead.internal.controller.bidding.ErrorSizes;
import energy.lookahead.internal.controller.bidding.Spikes;
import energy.lookahead.internal.schemas.format.Codec;

/** How a bidder's state lies in {@code controller-snapshot}. */
final class BidderCodecs {
    private static final Codec<Spikes.State> SPIKES = new Codec<>(
            (spikes, out) -> out.int64(spikes.seen())
                    .number(spikes.level())
                    .number(spikes.distance())
                    .number(spikes.promised())
                    .number(spikes.cameTrue()),
            in -> new Spikes.State(in.int64(), in.number(), in.number(), in.number(), in.number()));

    private static final Codec<ErrorSizes.State> SIZES = new Codec<>(
            (sizes, out) -> out.int64(sizes.seen())
                    .number(sizes.usual())
                    .number(sizes.recent())
                    .numbers(sizes.byHour())
                    .number(sizes.bias()),
            in -> new ErrorSizes.State(in.int64(), in.number(), in.number(), in.numbers(), in.number()));

    private static final Codec<ErrorChain.State> CHAIN = new Codec<>(
            (chain, out) -> out.numbers(chain.counts()).number(chain.lastError()),
            in -> new ErrorChain.State(in.numbers(), in.number()));

    private static final Codec<Bidder.Guess> GUESS = new Codec<>(
            (guess, out) -> out.number(guess.forecast())
                    .number(guess.tamed())
                    .number(guess.expected())
                    .number(guess.scale()),
            in -> new Bidder.Guess(in.number(), in.number(), in.number(), in.number()));

    static final Codec<Bidder.State> BIDDER = new Codec<>(
            (bidder, out) -> out.value(bidder.spikes(), SPIKES)
                    .value(bidder.sizes(), SIZES)
                    .value(bidder.chain(), CHAIN)
                    .optional(bidder.guess(), GUESS),
            in -> new Bidder.State(SPIKES.read(in), SIZES.read(in), CHAIN.read(in), in.optional(GUESS)));

    private BidderCodecs() {}
}
