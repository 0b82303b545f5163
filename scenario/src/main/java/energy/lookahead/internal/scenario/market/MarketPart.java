package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.util.List;
import java.util.function.Consumer;

/**
 * What the sections on prices, forecasts and markets come to.
 *
 * @param resolved their top keys, with every default spelled out
 * @param paperDataSet whether the paper's tariff is the default
 * @param dayAheadPrices whether what is traded interval by interval is known to be day-ahead prices
 * @param check refuses batteries that cannot take part, and tells of others
 */
public record MarketPart(
        MarketSettings settings,
        Retail retail,
        Timeline timeline,
        String currency,
        Settings resolved,
        Origins origins,
        boolean paperDataSet,
        boolean dayAheadPrices,
        Consumer<List<Battery>> check) {

    public static MarketPart read(Section scenario, Notices notices) {
        if (scenario.has("markets")) {
            return new MarketsSection(scenario, notices).part(scenario);
        } else if (RetailSections.areIn(scenario)) {
            return new RetailSections(scenario, notices).part();
        }
        if (!scenario.has("prices")) {
            throw scenario.self().error(scenario.self().key() + " needs the key prices, or markets");
        }
        Section section = Prices.section(scenario, "prices");
        Prices prices = Prices.read(section, Purpose.PRICES);
        Timeline timeline = prices.timeline();
        notices.addAll(prices.notices());
        Section forecastSection = ForecastSection.of(scenario);
        ForecastSettings forecast = ForecastSection.read(forecastSection, section, prices, notices);
        Origins origins = new Origins(Origins.Setting.ONE_MARKET);
        origins.add(Intraday.KEY, section, prices, forecastSection, forecast);
        return new MarketPart(
                new MarketSettings(prices.source(), forecast, FaultSections.feed(scenario, timeline)),
                Retail.NONE,
                timeline,
                prices.currency(),
                new Settings()
                        .put("prices", Prices.resolved(section, prices.source(), timeline, timeline))
                        .put("forecast", ForecastSection.resolved(forecastSection, forecast)),
                origins,
                prices.paperDataSet(),
                prices.areDayAhead(),
                batteries -> {});
    }
}
