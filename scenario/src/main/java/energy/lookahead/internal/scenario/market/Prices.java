package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.publisher.prices.PriceSource;
import energy.lookahead.internal.publisher.synthetic.DataSets;
import energy.lookahead.internal.scenario.yaml.Section;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code prices} section yields.
 *
 * @param paperDataSet whether the paper's tariff is the default
 * @param history null for synthetic prices
 */
record Prices(
        PriceSource source,
        Timeline timeline,
        String currency,
        List<String> notices,
        boolean paperDataSet,
        @Nullable History history) {
    /** The block under {@code key}, for which a file's name is short. */
    static Section section(Section parent, String key) {
        Section prices = parent.get(key)
                .sectionOr("file")
                .allow(Stream.concat(FileSections.PRICE_KEYS.stream(), SyntheticSection.KEYS.stream())
                        .distinct()
                        .toList());
        if (prices.has("file") == prices.has("synthetic")) {
            throw prices.self()
                    .error(key + " needs either file, or synthetic with one of "
                            + String.join(", ", DataSets.all().keySet()));
        }
        if (prices.has("file") && prices.has("days")) {
            throw prices.get("days").error("days goes with synthetic prices; cut a file with from and to");
        }
        return prices;
    }

    boolean areDayAhead() {
        return history != null && history.description().dayAhead();
    }

    /** Of the section that sets the run. */
    static Prices read(Section prices, Purpose purpose) {
        return prices.has("file") ? FileSections.prices(prices, purpose) : SyntheticSection.read(prices);
    }
}
