package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.scenario.fleet.BatteryTraps;
import energy.lookahead.internal.scenario.fleet.FleetSections;
import energy.lookahead.internal.scenario.fleet.ScheduleFiles;
import energy.lookahead.internal.scenario.fleet.TelemetryBlocks;
import energy.lookahead.internal.scenario.life.AgeingBlocks;
import energy.lookahead.internal.scenario.market.ReserveChecks;
import energy.lookahead.internal.scenario.market.SiteSection;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a scenario says apart from its market: enough to put other batteries on a recorded one.
 *
 * @param recordedBatteries whether the batteries are the recorded ones, whose outages are in the recording
 * @param recordedStrategies likewise for the strategies, whose amendments are in the recording
 */
public record ReplayScenario(
        RunSettings settings,
        long seed,
        Fleet fleet,
        boolean recordedBatteries,
        boolean recordedStrategies,
        List<Path> inputs,
        Provenance provenance) {
    private static final List<String> REPLACEABLE = List.of("tariff", "batteries", "strategies");

    /** Reads whichever of batteries, strategies, tariff and settlement terms are to replace those of a recorded run. */
    public static ReplayScenario read(Path file, List<Assignment> assignments, Path recording, Feed feed) {
        ScenarioText text = ScenarioText.read(file);
        Section scenario = text.top().assigned(assignments).allow(ScenarioFile.KEYS);
        for (Assignment assignment : assignments) {
            String key = assignment.head();
            if (scenario.find(key)
                    .filter(value -> value.isEmpty() && !value.pending().isEmpty())
                    .isPresent()) {
                throw assignment.error(
                        file + " has no " + key + " to change; add that key there, or set it as a whole");
            }
        }
        RunSettings recorded = feed.settings();
        Notices notices = new Notices();
        notices.addAll(recorded.notices());
        notices.addAll(text.changedInputs());
        Stream.of("prices", "markets", "forecast", "feed")
                .filter(scenario::has)
                .forEach(key -> notices.add("The key " + key + " is ignored: the recording supplies the market."));
        Retail retail = retail(scenario, recorded.retail(), notices::add);
        SettlementTerms terms = scenario.has("settlement")
                ? TermsSections.terms(scenario, recorded.terms().restatementWindow())
                : recorded.terms();
        BatteryTraps traps = new BatteryTraps();
        ScheduleFiles schedules = new ScheduleFiles();
        TelemetryBlocks telemetry = new TelemetryBlocks();
        AgeingBlocks ageing = new AgeingBlocks();
        Fleet fleet = fleet(scenario, feed, traps, schedules, telemetry, ageing);
        telemetry.requireAmong(feed.shards().stream()
                .flatMap(shard -> shard.pairs().stream())
                .map(Pair::battery)
                .filter(Battery::telemetry)
                .map(Battery::name)
                .collect(Collectors.toSet()));
        if (scenario.has("strategies") && fleet.batteries().stream().anyMatch(Battery::telemetry)) {
            notices.add(
                    "The recorded readings still set the level, whatever these strategies do. To see what a strategy would have earned by itself, list the battery with no telemetry.");
        }
        if (!schedules.arriving().isEmpty()) {
            notices.add(
                    "A schedule with follow or topic is not read: the recording supplies the schedule of that name.");
        }
        List<String> more = new ArrayList<>(Roundings.of(fleet, recorded));
        recorded.markets()
                .reserves()
                .forEach(reserve ->
                        scenario.check(() -> ReserveChecks.requireHoldable(reserve, fleet.batteries(), more::add)));
        more.stream()
                .filter(notice -> !recorded.notices().contains(Notice.note("", notice)))
                .forEach(notices::add);
        RunSettings settings = scenario.build(() -> new RunSettings(
                text.title(),
                recorded.timeline(),
                TermsSections.tariff(scenario, recorded.tariff()),
                terms,
                recorded.currency(),
                notices.all(),
                recorded.markets(),
                retail,
                recorded.live(),
                recorded.warmStart()));
        scenario.self().source().requireCurrency(settings.currency());

        long seed = TermsSections.seed(scenario);
        boolean recordedBatteries = !scenario.has("batteries");
        Stream<Notice> stillTrue = feed.provenance().notices().stream()
                .filter(notice -> !(REPLACEABLE.contains(notice.key()) && scenario.has(notice.key())));
        return new ReplayScenario(
                settings,
                seed,
                fleet,
                recordedBatteries,
                !scenario.has("strategies"),
                scenario.inputs(),
                new Provenance(
                        feed.provenance().origins(),
                        Stream.of(stillTrue.toList(), traps.notices(), ageing.notices(), schedules.notices())
                                .flatMap(List::stream)
                                .toList(),
                        new ResolvedScenario(true, scenario.inputs(), assignments, schedules, telemetry, ageing)
                                .ofReplay(recording, seed, settings, fleet, recordedBatteries),
                        recordedBatteries ? feed.provenance().ageing() : ageing.all()));
    }

    /** A site's rules can be changed, key by key. Its series and the tariff's own prices are in the recording. */
    private static Retail retail(Section scenario, Retail recorded, Consumer<String> notices) {
        Section given = scenario.block("site", SiteSection.KEYS);
        Site site = recorded.site();
        if (site == null && scenario.has("site")) {
            throw given.self()
                    .error("the recording has no site, so it has no load or generation to replay; remove site");
        }
        Stream.concat(
                        Stream.of("buy", "sell")
                                .filter(scenario.section("tariff")::has)
                                .map(key -> "tariff." + key),
                        SiteSection.SERIES_KEYS.stream().filter(given::has).map(key -> "site." + key))
                .forEach(key -> notices.accept(
                        "The key " + key + " is ignored: the recording supplies the prices and the site's series."));
        return new Retail(recorded.ownBuy(), recorded.ownSell(), site == null ? null : SiteSection.rules(given, site));
    }

    private static Fleet fleet(
            Section scenario,
            Feed recorded,
            BatteryTraps traps,
            ScheduleFiles schedules,
            TelemetryBlocks telemetry,
            AgeingBlocks ageing) {
        List<Pair> pairs = recorded.shards().stream()
                .flatMap(shard -> shard.pairs().stream())
                .toList();
        List<Strategy> strategies =
                pairs.stream().map(Pair::strategy).distinct().toList();
        return scenario.has("batteries")
                ? FleetSections.read(scenario, recorded.settings(), strategies, traps, schedules, telemetry, ageing)
                : FleetSections.of(
                        pairs.stream().map(Pair::battery).distinct().toList(),
                        Map.of(),
                        scenario,
                        recorded.settings(),
                        strategies,
                        schedules);
    }

    public Feed on(Supplier<Tick> recorded) {
        Supplier<Tick> market = recordedStrategies
                ? recorded
                : () -> {
                    Tick tick = recorded.get();
                    return tick.withNews(tick.news().stream()
                            .filter(event -> !(event instanceof StrategyAmended))
                            .toList());
                };
        return recordedBatteries ? fleet.onRecordedOutages(settings, market) : fleet.on(settings, seed, market);
    }
}
