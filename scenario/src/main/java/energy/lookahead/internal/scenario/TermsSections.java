package energy.lookahead.internal.scenario;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.PRICE;
import static energy.lookahead.internal.scenario.yaml.Quantity.SHARE;
import static energy.lookahead.internal.scenario.yaml.Scalar.DURATION;

import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.scenario.market.RateSection;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;

/** The {@code seed}, {@code tariff} and {@code settlement} of a scenario. */
final class TermsSections {
    static final Duration USUAL_RESTATEMENT_WINDOW = Duration.ofHours(24);

    static final Keys<Tariff> TARIFF = Keys.withDefaults(
            "tariff",
            Tariff.SPOT,
            key("buy", RateSection.FORM, "The price of imports: a number, prices by local time, or a file."),
            key("sell", RateSection.FORM, "The price of exports: a number, prices by local time, or a file."),
            key("buy_factor", SHARE, "Multiplies the price of imports.").from(Tariff::buyFactor),
            key("buy_fee", PRICE, "Added to the price of imports.").from(Tariff::buyFee),
            key("sell_factor", SHARE, "Multiplies the price of exports.").from(Tariff::sellFactor),
            key("sell_fee", PRICE, "Taken off the price of exports.").from(Tariff::sellFee));

    static final Keys<SettlementTerms> SETTLEMENT = Keys.of(
            "settlement",
            key("imbalance_price", PRICE, "A flat cost of each MWh that is not delivered.")
                    .from(SettlementTerms::imbalancePrice),
            key("imbalance_penalty", PRICE, "What each MWh not delivered costs on top of trading it back.")
                    .or(0.0)
                    .from(SettlementTerms::imbalancePenalty),
            key("restatement_window", DURATION, "For how long a price can be corrected.")
                    .or(USUAL_RESTATEMENT_WINDOW)
                    .from(SettlementTerms::restatementWindow));

    private TermsSections() {}

    static long seed(Section scenario) {
        return scenario.read("seed", Long.class, Value::wholeNumber);
    }

    static Tariff tariff(Section scenario, Tariff otherwise) {
        if (!scenario.has("tariff")) {
            return otherwise;
        }
        Section tariff = scenario.block("tariff", TARIFF);
        return tariff.build(() -> new Tariff(
                tariff.number("buy_factor"),
                tariff.number("buy_fee"),
                tariff.number("sell_factor"),
                tariff.number("sell_fee")));
    }

    static SettlementTerms terms(Section scenario, Duration usualWindow) {
        Section terms = scenario.block("settlement", SETTLEMENT);
        return terms.build(() -> new SettlementTerms(
                terms.numberOrNull("imbalance_price"),
                terms.number("imbalance_penalty"),
                terms.find("restatement_window").map(Value::duration).orElse(usualWindow)));
    }
}
