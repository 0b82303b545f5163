package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;

/** The {@code seed}, {@code tariff} and {@code settlement} of a scenario. */
final class TermsSections {
    private TermsSections() {}

    static long seed(Section scenario) {
        return scenario.find("seed").map(Value::wholeNumber).orElse(1L);
    }

    static Tariff tariff(Section scenario, Tariff otherwise) {
        if (!scenario.has("tariff")) {
            return otherwise;
        }
        Section tariff =
                scenario.section("tariff").allow("buy", "sell", "buy_factor", "buy_fee", "sell_factor", "sell_fee");
        return tariff.build(() -> new Tariff(
                tariff.number("buy_factor", 1),
                tariff.number("buy_fee", 0),
                tariff.number("sell_factor", 1),
                tariff.number("sell_fee", 0)));
    }

    static SettlementTerms terms(Section scenario, Duration defaultWindow) {
        Section terms =
                scenario.section("settlement").allow("imbalance_price", "imbalance_penalty", "restatement_window");
        return terms.build(() -> new SettlementTerms(
                terms.numberOrNull("imbalance_price"),
                terms.number("imbalance_penalty", 0),
                terms.duration("restatement_window", defaultWindow)));
    }

    /** {@code rates} are the tariff's own prices. */
    static Settings resolved(RunSettings run, Settings rates) {
        Tariff tariff = run.tariff();
        SettlementTerms terms = run.terms();
        return new Settings()
                .put(
                        "tariff",
                        new Settings()
                                .putAll(rates)
                                .put("buy_factor", tariff.buyFactor())
                                .put("buy_fee", tariff.buyFee())
                                .put("sell_factor", tariff.sellFactor())
                                .put("sell_fee", tariff.sellFee()))
                .put(
                        "settlement",
                        new Settings()
                                .put("imbalance_price", terms.imbalancePrice())
                                .put("imbalance_penalty", terms.imbalancePenalty())
                                .put("restatement_window", terms.restatementWindow()));
    }
}
