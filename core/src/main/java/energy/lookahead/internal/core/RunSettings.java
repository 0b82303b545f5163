package energy.lookahead.internal.core;

import java.util.List;

/**
 * What all shards of a run share.
 *
 * @param currency as the data names it; empty if unknown
 * @param notices what reading the inputs found worth telling, such as filled gaps
 */
public record RunSettings(
        String title, Timeline timeline, Tariff tariff, SettlementTerms terms, String currency, List<String> notices) {
    public RunSettings {
        notices = List.copyOf(notices);
    }

    /** Whether a corrected price comes in time to amend its interval. */
    public boolean admits(PriceCorrected correction) {
        return !correction
                .known()
                .isAfter(correction.start().plus(timeline.interval()).plus(terms.restatementWindow()));
    }
}
