package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.files.FileBytes;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.scenario.fleet.FleetSections;
import energy.lookahead.internal.scenario.fleet.StrategySection;
import energy.lookahead.internal.scenario.market.FaultSections;
import energy.lookahead.internal.scenario.market.ForecastSection;
import energy.lookahead.internal.scenario.market.MarketsSection;
import energy.lookahead.internal.scenario.market.Prices;
import energy.lookahead.internal.scenario.market.ReserveSection;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import energy.lookahead.internal.scenario.yaml.Yaml;
import energy.lookahead.internal.study.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The way in: reads a scenario and the files that it names. Throws {@link BadInputException} for any fault in them. */
public final class ScenarioFile {
    private static final List<String> KEYS =
            List.of("seed", "prices", "markets", "tariff", "forecast", "feed", "settlement", "batteries", "strategies");
    private static final Duration DEFAULT_RESTATEMENT_WINDOW = Duration.ofHours(24);

    /**
     * What a scenario says apart from its market: enough to put other batteries on a recorded one.
     *
     * @param recordedBatteries whether the batteries are the recorded ones, whose outages are in the recording
     */
    public record Operation(
            RunSettings settings, long seed, Fleet fleet, boolean recordedBatteries, List<Path> inputs) {
        public Feed on(Supplier<Tick> market) {
            return recordedBatteries ? new Feed(fleet.deal(settings), market) : fleet.on(settings, seed, market);
        }
    }

    private ScenarioFile() {}

    public static Scenario read(Path file) {
        return read(file, List.of());
    }

    public static Scenario read(Path file, List<Assignment> assignments) {
        return FileBytes.withinMemory(file, () -> of(file, WrongFile.topOf(file, KEYS), assignments));
    }

    /** Reads {@code text} as if it stood in {@code file}. */
    public static Scenario parse(Path file, String text) {
        return parse(file, text, List.of());
    }

    public static Scenario parse(Path file, String text, List<Assignment> assignments) {
        return of(file, Yaml.parse(file, text), assignments);
    }

    private static Scenario of(Path file, Section written, List<Assignment> assignments) {
        Section scenario = written.assigned(assignments).allow(KEYS);
        return scenario.has("markets") ? withMarkets(file, scenario) : withOneMarket(file, scenario);
    }

    private static Scenario withOneMarket(Path file, Section scenario) {
        if (!scenario.has("prices")) {
            throw scenario.self().error(scenario.self().key() + " needs the key prices, or markets");
        }
        Section pricesSection = Prices.section(scenario, "prices");
        Prices prices = Prices.read(pricesSection);
        Timeline timeline = prices.timeline();
        List<String> notices = new ArrayList<>(prices.notices());
        ForecastSettings forecast =
                ForecastSection.read(ForecastSection.of(scenario), pricesSection, prices, notices::add);
        MarketSettings market =
                new MarketSettings(prices.source(), forecast, FaultSections.feed(scenario.section("feed"), timeline));
        Tariff tariff = tariff(scenario, prices.paperDataSet() ? Tariff.PAPER : Tariff.SPOT);
        return operated(
                scenario,
                market,
                new RunSettings(title(file), timeline, tariff, terms(scenario, market), prices.currency(), List.of()),
                notices,
                fleet -> StrategySection.warnOfBids(fleet, prices.areDayAhead(), notices::add));
    }

    private static Scenario withMarkets(Path file, Section scenario) {
        List<String> notices = new ArrayList<>();
        MarketsSection markets = new MarketsSection(scenario, notices);
        MarketSettings market = markets.with(FaultSections.feed(scenario.section("feed"), markets.timeline()));
        RunSettings settings = scenario.build(() -> {
            Tariff tariff = tariff(scenario, Tariff.SPOT);
            tariff.requireOnlyFees();
            return new RunSettings(
                    title(file),
                    markets.timeline(),
                    tariff,
                    terms(scenario, market),
                    markets.currency(),
                    List.of(),
                    market.markets());
        });
        return operated(scenario, market, settings, notices, fleet -> {
            markets.requireHoldable(fleet.batteries());
            StrategySection.warnOfBids(fleet, markets.tradesOnDayAheadPrices(), notices::add);
        });
    }

    /** Puts the scenario's fleet on its market. */
    private static Scenario operated(
            Section scenario,
            MarketSettings market,
            RunSettings unnoticed,
            List<String> notices,
            Consumer<Fleet> check) {
        Timeline timeline = unnoticed.timeline();
        Fleet fleet = FleetSections.read(scenario, unnoticed, List.of(StrategySection.usual(market.markets())));
        check.accept(fleet);
        scenario.self().source().requireCurrency(unnoticed.currency());
        market.forecasts()
                .flatMap(forecast -> Roundings.of(forecast, market.faults(), timeline).stream())
                .distinct()
                .forEach(notices::add);
        notices.addAll(Roundings.of(fleet, unnoticed));
        RunSettings settings = unnoticed.withNotices(notices);
        int forecastSteps = market.forecasts()
                .mapToInt(forecast -> forecast.longestSteps(timeline))
                .max()
                .orElseThrow();
        scenario.check(() -> fleet.deal(settings)
                .forEach(shard -> Workload.require(shard.pairs(), shard.totalPairs(), timeline, forecastSteps)));
        return new Scenario(settings, seed(scenario), market, fleet, scenario.inputs());
    }

    /** Reads whichever of batteries, strategies, tariff and settlement terms are to replace those of a recorded run. */
    public static Operation readOperation(Path file, List<Assignment> assignments, List<RunStarted> shards) {
        RunSettings recorded = shards.get(0).settings();
        List<Pair> pairs =
                shards.stream().flatMap(shard -> shard.pairs().stream()).toList();
        Section written = WrongFile.topOf(file, KEYS);
        Section scenario = written.assigned(assignments).allow(KEYS);
        for (Assignment assignment : assignments) {
            String key = assignment.head();
            if (!written.has(key)
                    && scenario.find(key)
                            .filter(value -> value.isEmpty() && !value.pending().isEmpty())
                            .isPresent()) {
                throw assignment.error(file + " has no " + key + " to change; add them there, or set them as a whole");
            }
        }
        List<String> notices = new ArrayList<>(recorded.notices());
        Stream.of("prices", "markets", "forecast", "feed")
                .filter(scenario::has)
                .forEach(key -> notices.add("The key " + key + " is ignored: the recording supplies the market."));
        SettlementTerms terms =
                scenario.has("settlement") ? terms(scenario, recorded.terms().restatementWindow()) : recorded.terms();

        List<Strategy> strategies =
                pairs.stream().map(Pair::strategy).distinct().toList();
        Fleet fleet = scenario.has("batteries")
                ? FleetSections.read(scenario, recorded, strategies)
                : FleetSections.of(
                        pairs.stream().map(Pair::battery).distinct().toList(),
                        Map.of(),
                        scenario,
                        recorded,
                        strategies);
        List<String> more = new ArrayList<>(Roundings.of(fleet, recorded));
        recorded.markets()
                .reserves()
                .forEach(reserve ->
                        scenario.check(() -> ReserveSection.requireHoldable(reserve, fleet.batteries(), more::add)));
        more.stream().filter(notice -> !recorded.notices().contains(notice)).forEach(notices::add);
        RunSettings settings = scenario.build(() -> new RunSettings(
                title(file),
                recorded.timeline(),
                tariff(scenario, recorded.tariff()),
                terms,
                recorded.currency(),
                notices,
                recorded.markets()));
        scenario.self().source().requireCurrency(settings.currency());
        return new Operation(settings, seed(scenario), fleet, !scenario.has("batteries"), scenario.inputs());
    }

    private static long seed(Section scenario) {
        return scenario.find("seed").map(Value::wholeNumber).orElse(1L);
    }

    private static String title(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static Tariff tariff(Section scenario, Tariff otherwise) {
        if (!scenario.has("tariff")) {
            return otherwise;
        }
        Section tariff = scenario.section("tariff").allow("buy_factor", "buy_fee", "sell_factor", "sell_fee");
        return tariff.build(() -> new Tariff(
                tariff.number("buy_factor", 1),
                tariff.number("buy_fee", 0),
                tariff.number("sell_factor", 1),
                tariff.number("sell_fee", 0)));
    }

    /** With no corrections to come, settlement need not keep settled intervals. */
    private static SettlementTerms terms(Section scenario, MarketSettings market) {
        return terms(scenario, market.faults().corrections().isEmpty() ? Duration.ZERO : DEFAULT_RESTATEMENT_WINDOW);
    }

    private static SettlementTerms terms(Section scenario, Duration defaultWindow) {
        Section terms =
                scenario.section("settlement").allow("imbalance_price", "imbalance_penalty", "restatement_window");
        return terms.build(() -> new SettlementTerms(
                terms.numberOrNull("imbalance_price"),
                terms.number("imbalance_penalty", 0),
                terms.duration("restatement_window", defaultWindow)));
    }
}
