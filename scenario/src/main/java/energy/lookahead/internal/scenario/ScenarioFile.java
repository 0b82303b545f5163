package energy.lookahead.internal.scenario;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.NUMBER;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.files.FileBytes;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketSettings;
import energy.lookahead.internal.scenario.fleet.BatterySection;
import energy.lookahead.internal.scenario.fleet.BatteryTraps;
import energy.lookahead.internal.scenario.fleet.FleetSections;
import energy.lookahead.internal.scenario.fleet.ScheduleFiles;
import energy.lookahead.internal.scenario.fleet.StrategySection;
import energy.lookahead.internal.scenario.fleet.TelemetryBlocks;
import energy.lookahead.internal.scenario.life.AgeingBlocks;
import energy.lookahead.internal.scenario.life.InvestmentSection;
import energy.lookahead.internal.scenario.market.FaultSections;
import energy.lookahead.internal.scenario.market.ForecastSection;
import energy.lookahead.internal.scenario.market.MarketPart;
import energy.lookahead.internal.scenario.market.MarketsSection;
import energy.lookahead.internal.scenario.market.Prices;
import energy.lookahead.internal.scenario.market.SiteSection;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Beginning;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.economics.Investment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The way in: reads a scenario and the files that it names. Throws {@link BadInputException} for any fault in them. */
public final class ScenarioFile {
    static final Keys<Object> KEYS = Keys.of(
            "Lookahead scenario",
            key("seed", NUMBER, "Sets all that is random.").or(1L),
            key("prices", Prices.KEYS, "The true prices of one market, with no gate."),
            key("markets", MarketsSection.KEYS, "Markets with their gates, in the place of prices and forecast."),
            key("tariff", TermsSections.TARIFF, "What imports cost and exports earn."),
            key("site", SiteSection.KEYS, "The load and generation behind the meter."),
            ForecastSection.KEY,
            key("feed", FaultSections.FEED, "Faults of the prices and forecasts."),
            key("settlement", TermsSections.SETTLEMENT, "How imbalance and corrected prices are settled."),
            key("batteries", Form.many(BatterySection.ENTRY), "Each battery runs under every strategy."),
            key("strategies", Form.many(StrategySection.KEYS), "How the batteries are operated."),
            key("investment", InvestmentSection.KEYS, "What the batteries cost, for invest and compare."));

    private ScenarioFile() {}

    public static Scenario read(Path file) {
        return read(file, List.of());
    }

    public static Scenario read(Path file, List<Assignment> assignments) {
        return FileBytes.withinMemory(file, () -> of(ScenarioText.read(file), assignments));
    }

    /** For a run that has this beginning, as when it resumes. */
    public static Scenario read(Path file, List<Assignment> assignments, Beginning beginning) {
        return FileBytes.withinMemory(file, () -> of(ScenarioText.read(file, beginning), assignments));
    }

    /** Gives the scenario with any assignments, and reads each file once for all of them. Safe for several threads. */
    public static Function<List<Assignment>, Scenario> variants(Path file) {
        ScenarioText text = FileBytes.withinMemory(file, () -> ScenarioText.read(file));
        return assignments -> FileBytes.withinMemory(file, () -> of(text.again(), assignments));
    }

    /** Reads {@code text} as if it stood in {@code file}. */
    public static Scenario parse(Path file, String text) {
        return parse(file, text, List.of());
    }

    public static Scenario parse(Path file, String text, List<Assignment> assignments) {
        return of(ScenarioText.of(file, text, false), assignments);
    }

    public static Scenario parse(Path file, String text, List<Assignment> assignments, Beginning beginning) {
        return of(ScenarioText.of(file, text, false, beginning), assignments);
    }

    private static Scenario of(ScenarioText text, List<Assignment> assignments) {
        Section scenario = text.top().assigned(assignments).allow(KEYS);
        Notices notices = new Notices();
        notices.addAll(text.changedInputs());
        MarketPart market = MarketPart.read(scenario, notices);
        RunSettings unnoticed = scenario.build(() -> settings(text.title(), scenario, market, market.settings()));
        BatteryTraps traps = new BatteryTraps();
        ScheduleFiles schedules = new ScheduleFiles();
        TelemetryBlocks telemetry = new TelemetryBlocks();
        AgeingBlocks ageing = new AgeingBlocks();
        Fleet fleet = FleetSections.read(
                scenario, unnoticed, List.of(StrategySection.usual(unnoticed)), traps, schedules, telemetry, ageing);
        MarketSettings feeds =
                market.settings().withFleetInputs(schedules.arriving(), telemetry.read(market.timeline()));
        market.check().accept(fleet.batteries());
        StrategySection.warnOfBids(fleet, market.dayAheadPrices(), notices);
        Notices ofInvestment = new Notices();
        Optional<Investment> investment = InvestmentSection.read(
                scenario, market.settings().prices(), market.timeline(), ageing.all(), ofInvestment);
        scenario.self().source().requireCurrency(market.currency());

        Timeline timeline = market.timeline();
        market.settings()
                .forecasts()
                .flatMap(forecast -> Roundings.of(forecast, market.settings().faults(), timeline).stream())
                .distinct()
                .forEach(notices::add);
        Roundings.of(fleet, unnoticed).forEach(notices::add);
        boolean warm = fleet.bids()
                && feeds.prices().mayHavePast()
                && feeds.forecast().mayHavePast()
                && !scenario.self().source().beginning().isInVersion2();
        RunSettings settings = settings(text.title(), scenario, market, feeds)
                .withWarmStart(warm)
                .withNotices(notices.all());
        int forecastSteps = market.settings().longestForecastSteps(timeline);
        scenario.check(() -> fleet.deal(settings)
                .forEach(shard -> Workload.require(shard.pairs(), shard.totalPairs(), timeline, forecastSteps)));

        List<Notice> trapped = new ArrayList<>(market.origins().notices(fleet, settings));
        if (market.paperDataSet() && !scenario.has("tariff")) {
            trapped.add(Notice.note(
                    "tariff", "No tariff is given, so this data set brings the paper's. Write 'tariff: {}' for none."));
        }
        trapped.addAll(traps.notices());
        trapped.addAll(ageing.notices());
        trapped.addAll(schedules.notices());
        trapped.addAll(ofInvestment.all());
        long seed = TermsSections.seed(scenario);
        List<Path> inputs = scenario.inputs();
        ResolvedScenario resolved =
                new ResolvedScenario(text.isFile(), inputs, assignments, schedules, telemetry, ageing);
        List<Provenance.Origin> origins = market.origins().all();
        Settings markets = new Settings()
                .put("seed", seed)
                .putAll(market.resolved())
                .put("feed", FaultSections.resolved(market.settings().faults(), timeline));
        return new Scenario(
                settings,
                seed,
                feeds,
                fleet,
                resolved.files(),
                new Provenance(origins, trapped, "", ageing.all()),
                () -> resolved.ofRun(markets, origins, settings, fleet, investment),
                scenario.self().source().beginning().isOnWallClock(),
                investment);
    }

    private static RunSettings settings(String title, Section scenario, MarketPart market, MarketSettings feeds) {
        Tariff tariff = TermsSections.tariff(scenario, market.paperDataSet() ? Tariff.PAPER : Tariff.SPOT);
        if (scenario.has("markets")) {
            tariff.requireOnlyFees();
        }
        // With no corrections to come, settlement need not keep settled intervals.
        boolean live = !feeds.inputs().isEmpty();
        boolean corrected = live || !feeds.faults().corrections().isEmpty();
        return new RunSettings(
                title,
                market.timeline(),
                tariff,
                TermsSections.terms(scenario, corrected ? TermsSections.USUAL_RESTATEMENT_WINDOW : Duration.ZERO),
                market.currency(),
                List.of(),
                market.settings().markets(),
                market.retail(),
                live,
                false);
    }
}
