package energy.lookahead.internal.schemas;

import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.schemas.codecs.LiveCodecs;
import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;

/** Asks a run's publisher to amend a strategy. It lies on the registry's topic, beside the run's entry. */
public record AmendmentRequest(String run, StrategyAmended amendment) {
    /** The first version that can express an amendment. An amended run is written in it from the amendment on. */
    public static final int VERSION = 3;

    public static final Format<AmendmentRequest> FORMAT = new Format<>(
            "amendment",
            new Codec<>(
                    (request, out) -> out.text(request.run).value(request.amendment, LiveCodecs.AMENDED),
                    in -> new AmendmentRequest(in.text(), LiveCodecs.AMENDED.read(in))));

    /** How the key of each of a run's requests starts. No run id holds a slash, so no entry has such a key. */
    public static String keyPrefix(String run) {
        return run + "/amendment/";
    }
}
