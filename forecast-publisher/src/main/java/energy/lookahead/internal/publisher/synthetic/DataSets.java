package energy.lookahead.internal.publisher.synthetic;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The paper's data sets, by preset name. */
public final class DataSets {
    /** Where a synthetic run starts unless its scenario says otherwise. */
    public static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    // Table 1 of the paper.
    private static final Sarima DAY_AHEAD_NOISE = Sarima.seasonalAr(0.622, 0.355, 24, 160.55);
    private static final Sarima MFRR_NOISE = Sarima.seasonalAr(0.467, 0.146, 24, 254.95);

    private static final List<Wave> SINE = List.of(new Wave(10, 24, 0));

    /** The paper does not state it; 65 gives its revenue for the 1h battery. */
    private static final double SINE_MEAN = 65;

    private DataSets() {}

    /** In the paper's order. */
    public static Map<String, SyntheticPrices> all() {
        Map<String, SyntheticPrices> all = new LinkedHashMap<>();
        all.put("sine", SyntheticPrices.hourly(SINE, SINE_MEAN, 0, Sarima.NONE));
        all.put("sine-da", SyntheticPrices.hourly(SINE, SINE_MEAN, 1, DAY_AHEAD_NOISE));
        all.put("sine-mfrr", SyntheticPrices.hourly(SINE, SINE_MEAN, 1, MFRR_NOISE));
        return all;
    }
}
