package energy.lookahead.internal.study.life;

import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.economics.Investment;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * What {@code invest} finds.
 *
 * @param priceYears the names of the years that are used in turn
 * @param pricesEnd when the last of those years ends
 * @param pairs by battery and strategy, as the scenario lists them
 */
public record InvestmentResult(
        Scenario scenario, Investment terms, List<String> priceYears, Instant pricesEnd, List<Examined> pairs) {
    /** One pair. */
    public record Examined(Appraisal appraisal, Sensitivities sensitivities) {}

    /** The highest NPV first. Of pairs that tie, the earlier comes first. */
    public List<Examined> ranked() {
        return pairs.stream()
                .sorted(Comparator.comparingDouble(
                        pair -> 0 - pair.appraisal.life().npv()))
                .toList();
    }
}
