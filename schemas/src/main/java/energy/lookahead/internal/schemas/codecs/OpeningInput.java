package energy.lookahead.internal.schemas.codecs;

import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.schemas.format.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The readings of an interval that opens, and a program's reply. Version 2 stores the reply as two further readings. */
public record OpeningInput(List<Reading> readings, Reply reply) {
    private static final Codec<Reply> REPLY = new Codec<>(
            (reply, out) -> out.optional(reply.mw().isPresent() ? reply.mw().getAsDouble() : null, Codec.NUMBER)
                    .flag(reply.plansNow()),
            in -> {
                Double mw = in.optional(Codec.NUMBER);
                return new Reply(mw == null ? OptionalDouble.empty() : OptionalDouble.of(mw), in.flag());
            });

    public static final Codec<OpeningInput> CODEC = new Codec<>(
            (input, out) -> out.listSince(
                            2, out.version() < 3 ? input.asReadings() : input.readings, MarketCodecs.READING)
                    .since(3, input.reply, REPLY),
            in -> in.version() < 3
                    ? ofReadings(in.listSince(2, MarketCodecs.READING))
                    : new OpeningInput(in.list(MarketCodecs.READING), REPLY.read(in)));

    private static final String MW = "reply/mw";
    private static final String PLAN = "reply/plan";

    private List<Reading> asReadings() {
        List<Reading> all = new ArrayList<>(readings);
        reply.mw().ifPresent(mw -> all.add(new Reading(MW, mw)));
        if (reply.plansNow()) {
            all.add(new Reading(PLAN, 1));
        }
        return all;
    }

    private static OpeningInput ofReadings(List<Reading> all) {
        List<Reading> readings = new ArrayList<>(all.size());
        Reply reply = Reply.ACCEPT;
        for (Reading reading : all) {
            switch (reading.series()) {
                case MW -> reply = new Reply(OptionalDouble.of(reading.value()), reply.plansNow());
                case PLAN -> reply = new Reply(reply.mw(), true);
                default -> readings.add(reading);
            }
        }
        return new OpeningInput(readings, reply);
    }
}
