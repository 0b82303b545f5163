package energy.lookahead.internal.scenario.market;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.Series;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.ClockPrices;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sections of a scenario with no {@code markets} that has a {@code site}, or a tariff with prices of its own. */
final class RetailSections {
    /** By when the prices of a dynamic tariff are commonly out. */
    private static final String USUAL_PUBLICATION = "16:00";

    /** A load of up to this share of the generation is only what a plant draws for itself. */
    private static final double AUXILIARY_SHARE = 0.05;

    /** One series of prices. It has either a clock or a block. */
    private record Rate(
            String key, String path, @Nullable RateSection clock, MarketFiles.@Nullable Block block, Prices prices) {}

    private final Section scenario;
    private final Section tariff;
    private final Section site;
    private final Notices notices;
    private final MarketFiles files;
    private final Timeline timeline;
    private final Origins origins = new Origins(Origins.Setting.RETAIL);
    private final List<Series> series = new ArrayList<>();
    private final Settings resolved = new Settings();
    private final Settings resolvedTariff = new Settings();
    private String currency = "";

    static boolean areIn(Section scenario) {
        return scenario.has("site")
                || scenario.section("tariff").has("buy")
                || scenario.section("tariff").has("sell");
    }

    RetailSections(Section scenario, Notices notices) {
        this.scenario = scenario;
        this.notices = notices;
        tariff = scenario.section("tariff");
        site = scenario.block("site", SiteSection.KEYS);
        if (!scenario.has("prices") && !tariff.has("buy")) {
            throw scenario.self().error(scenario.self().key() + " needs the price of imports: tariff.buy, or prices");
        }
        files = leading();
        timeline = files.span();
    }

    /** The prices, load, generation or tariff, whichever comes first, sets the zone and the run. A block with a year and no dates comes last. */
    private MarketFiles leading() {
        Map<String, Section> blocks = new LinkedHashMap<>();
        if (scenario.has("prices")) {
            blocks.put("prices", Prices.section(scenario, "prices"));
        }
        Stream.of("load", "generation")
                .filter(site::has)
                .forEach(key -> blocks.put("site." + key, SiteFile.unscaled(SiteFile.section(site, key))));
        Stream.of("buy", "sell")
                .filter(key -> tariff.has(key) && RateSection.of(tariff.get(key)) == null)
                .forEach(key -> blocks.put("tariff." + key, Prices.section(tariff, key)));
        Map.Entry<String, Section> lead = blocks.entrySet().stream()
                .min(Comparator.comparing(block -> StandInYear.needsARun(block.getValue())))
                .orElseThrow(() -> tariff.self()
                        .error("nothing says when the run is, as this tariff names no file; add site.load, or prices"));
        return new MarketFiles(
                lead.getKey(),
                lead.getValue(),
                lead.getKey().startsWith("site.") ? Purpose.ENERGY : Purpose.PRICES,
                notices);
    }

    MarketPart part() {
        boolean priced = scenario.has("prices");
        boolean ownBuy = priced && tariff.has("buy");
        boolean ownSell = tariff.has("sell") || !priced;
        // With no market, the price of an interval is that of imports.
        List<Rate> rates =
                new ArrayList<>(List.of(priced ? filed(Intraday.KEY, files.lead()) : rate(Intraday.KEY, "buy")));
        if (ownBuy) {
            rates.add(rate(Retail.BUY, "buy"));
        }
        if (ownSell) {
            rates.add(rate(Retail.SELL, "sell"));
        }
        currency = files.currency().isEmpty() ? scenario.self().source().currency() : files.currency();
        SiteSeries onSite = new SiteSeries(scenario, notices);
        Retail retail = new Retail(ownBuy, ownSell, onSite.rules());
        ForecastSettings forecast = forecast(rates);
        ForecastSettings ofSite =
                SiteSection.forecast(site, ForecastSettings.DEFAULT.every(), forecast.length(), timeline, notices::add);
        Duration length = Collections.max(List.of(forecast.length(), ofSite.length()));
        rates.forEach(rate -> add(rate, forecast, length, retail));
        resolved.put("forecast", ForecastSection.resolved(ForecastSection.of(scenario), forecast))
                .put("tariff", resolvedTariff);
        resolved.put("site", onSite.addTo(series, origins, files, timeline, ofSite));
        tellOfTraps(rates, retail);
        if (forecast.model() == ForecastSettings.Model.DAY_AHEAD && tradesOnTheMarket(retail, onSite)) {
            origins.addTrap(
                    ForecastSection.KNOWN_PRICES
                            + " On the market it would have to bid before they come out; to plan without them, write 'forecast: profile'.");
        }
        Series first = series.get(0);
        return new MarketPart(
                new MarketSettings(
                        first.source(),
                        requireNonNull(first.forecast()),
                        FaultSections.feed(scenario, timeline),
                        Markets.ONE,
                        series.subList(1, series.size())),
                retail,
                timeline,
                currency,
                resolved,
                origins,
                rates.get(0).prices().paperDataSet(),
                false,
                onSite::checkSizes);
    }

    private Rate rate(String key, String side) {
        String path = "tariff." + side;
        RateSection clock = tariff.has(side) ? RateSection.of(tariff.get(side)) : new RateSection(ClockPrices.flat(0));
        return clock == null
                ? filed(key, files.read(path, Prices.section(tariff, side), Purpose.PRICES))
                : new Rate(key, path, clock, null, new Prices(clock.prices(), timeline, "", List.of(), false, null));
    }

    private Rate filed(String key, MarketFiles.Block block) {
        return new Rate(
                key,
                block.path(),
                null,
                block,
                block.synthetic() != null && block.path().equals(files.lead().path())
                        ? block.synthetic()
                        : files.on(block, timeline));
    }

    /** Of all the prices that are not known from the start. */
    private ForecastSettings forecast(List<Rate> rates) {
        Section given = ForecastSection.of(scenario);
        Rate first = rates.get(0);
        boolean priced = scenario.has("prices");
        boolean ofItsOwn = FileSections.FORECASTS.names().stream().anyMatch(given::has);
        boolean published = given.has("model") ? given.get("model").is(DayAhead.KEY) : !priced && !ofItsOwn;
        if (first.block() == null && (ofItsOwn || given.is("model", "file") || given.is("model", "stdin"))) {
            throw given.self()
                    .error(
                            "a forecast of your own is for prices, or for a tariff.buy that is a file; this one is known from the start");
        }
        return ForecastSection.read(
                published
                        ? given.withDefault(
                                "day_ahead_at", priced ? DayAhead.USUAL_PUBLICATION.toString() : USUAL_PUBLICATION)
                        : given,
                priced ? ForecastSettings.Model.NOISY : ForecastSettings.Model.DAY_AHEAD,
                first.block() == null ? tariff : first.block().section(),
                first.prices(),
                Intraday.KEY,
                Purpose.PRICES,
                notices);
    }

    /** A forecast from outside is for the first series alone. {@code length} is that of the longest forecast. */
    private void add(Rate rate, ForecastSettings forecast, Duration length, Retail retail) {
        RateSection clock = rate.clock();
        String name = rate.path().replace("tariff.", "");
        if (clock != null) {
            series.add(new Series(
                    rate.key(),
                    clock.prices(),
                    new ForecastSettings(
                            ForecastSettings.Model.PERFECT,
                            forecast.every(),
                            forecast.isGenerated() ? forecast.firstAt() : null,
                            length,
                            1,
                            ErrorModel.DEFAULT,
                            List.of(),
                            List.of(),
                            null,
                            List.of())));
            origins.add(rate.key(), Provenance.ForecastKind.GIVEN, clock.inWords(retail.hasSite()), "");
            resolvedTariff.put(name, clock.resolved(files.currency().isEmpty() ? currency : ""));
            return;
        }
        MarketFiles.Block block = requireNonNull(rate.block());
        ForecastSettings own = forecast.isGenerated() || series.isEmpty()
                ? forecast
                : forecast.withModel(ForecastSettings.Model.PROFILE);
        series.add(new Series(rate.key(), rate.prices().source(), own));
        if (rate.key().equals(retail.buyKey()) || rate.key().equals(retail.sellKey())) {
            origins.add(rate.key(), block.section(), rate.prices(), ForecastSection.of(scenario), own);
        }
        (name.equals("prices") ? resolved : resolvedTariff)
                .put(name, files.resolved(block, rate.prices().source(), timeline));
    }

    private void tellOfTraps(List<Rate> rates, Retail retail) {
        List<Rate> clocks = rates.stream().filter(rate -> rate.clock() != null).toList();
        clocks.stream()
                .filter(rate -> requireNonNull(rate.clock()).looksPerKwh())
                .forEach(
                        rate -> notices.warn(
                                rate.path()
                                        + " looks like a price per kWh, but a bare number is per MWh; write its unit, as in 32 ct/kWh or 0.32 EUR/kWh."));
        MarketFiles.Block lead = files.lead();
        if (lead.synthetic() == null
                && !lead.section().has("zone")
                && clocks.stream()
                        .anyMatch(rate -> !requireNonNull(rate.clock()).isFlat())) {
            notices.add("The tariff's times are read as UTC, as " + lead.path() + " names no zone.");
        }
        if (retail.ownBuy() && retail.ownSell()) {
            notices.add("The tariff has both buy and sell, so prices only sets the run.");
        }
    }

    /** A customer with a load has a retail tariff, which may well be published ahead. A plant sells on the market itself. */
    private boolean tradesOnTheMarket(Retail retail, SiteSeries onSite) {
        return scenario.has("prices")
                && !(retail.ownBuy() && retail.ownSell())
                && !(site.has("load") && LiveBlock.arrives(SiteFile.section(site, "load")))
                && Math.abs(onSite.dailyMwh(Site.LOAD)) <= AUXILIARY_SHARE * onSite.dailyMwh(Site.GENERATION);
    }
}
