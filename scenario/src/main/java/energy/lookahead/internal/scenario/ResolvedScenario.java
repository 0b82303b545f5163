package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.scenario.fleet.BatterySection;
import energy.lookahead.internal.scenario.fleet.ScheduleFiles;
import energy.lookahead.internal.scenario.fleet.TelemetryBlocks;
import energy.lookahead.internal.scenario.life.AgeingBlocks;
import energy.lookahead.internal.scenario.life.InvestmentSection;
import energy.lookahead.internal.scenario.market.SiteSection;
import energy.lookahead.internal.scenario.yaml.Assignment;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.study.economics.Investment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes {@code resolved-scenario.yaml}.
 *
 * @param fromFile false if the first of the {@code inputs}, the scenario, only lends its name to a text
 */
record ResolvedScenario(
        boolean fromFile,
        List<Path> inputs,
        List<Assignment> assignments,
        ScheduleFiles schedules,
        TelemetryBlocks telemetry,
        AgeingBlocks ageing) {

    /** {@link ResolvedRun} knows the kind of a stored run by these two sentences, so they must not change. */
    static final String LIVE = "Its inputs arrived as it ran, so only a recording repeats its ledger.";

    static final String REPLAY = "Give it to replay as its --scenario, with the recording below, for the same ledger.";

    /** The inputs that exist, and so must not be written over. */
    List<Path> files() {
        return fromFile ? inputs : named();
    }

    private List<Path> named() {
        return inputs.subList(1, inputs.size());
    }

    String ofRun(
            Settings markets,
            List<Provenance.Origin> origins,
            RunSettings run,
            Fleet fleet,
            Optional<Investment> investment) {
        List<String> facts = new ArrayList<>();
        origins.forEach(origin -> facts.add((!run.isRetail() && !Site.SERIES.contains(origin.market())
                        ? "The " + Reserve.nameIn(origin.market()) + " market: "
                        : "The series " + origin.market().replace(Intraday.KEY, "price") + ": ")
                + origin.prices()));
        facts.add("The market's time zone: " + run.timeline().zoneName());
        return text(
                        run.live() ? LIVE : "Run it, from any folder, for the same ledger.",
                        facts,
                        named(),
                        new Settings().putAll(markets),
                        run,
                        fleet,
                        true)
                + investment
                        .map(terms -> new Settings().put("investment", InvestmentSection.KEYS.resolved(terms)) + "\n")
                        .orElse("");
    }

    /** Recorded batteries are left to the recording, which has their outages. */
    String ofReplay(Path recording, long seed, RunSettings run, Fleet fleet, boolean recordedBatteries) {
        Site site = run.retail().site();
        return text(
                REPLAY,
                List.of(),
                Stream.concat(Stream.of(recording), named().stream()).toList(),
                new Settings().put("seed", seed).put("site", site == null ? null : SiteSection.KEYS.resolved(site)),
                run,
                fleet,
                !recordedBatteries);
    }

    private String text(
            String use,
            List<String> facts,
            List<Path> hashed,
            Settings all,
            RunSettings run,
            Fleet fleet,
            boolean batteries) {
        Settings tariff =
                new Settings().putAll(all.block("tariff")).putAll(TermsSections.TARIFF.resolved(run.tariff()));
        all.putAll(new Settings().put("tariff", tariff))
                .put("settlement", TermsSections.SETTLEMENT.resolved(run.terms()))
                .put("batteries", batteries ? BatterySection.resolved(fleet, run.timeline(), telemetry, ageing) : null)
                .put("strategies", schedules.resolved(fleet));
        return Fingerprints.comment(
                        use + " A key that is not here has no value or no limit.",
                        Stream.concat(facts.stream(), assignments.stream().map(each -> "With " + each.option()))
                                .toList(),
                        fromFile ? inputs.get(0) : null,
                        hashed)
                + all + "\n";
    }
}
