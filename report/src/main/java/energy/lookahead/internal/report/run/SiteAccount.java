package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.SiteTotals;
import energy.lookahead.internal.study.result.Totals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's bill and energy over some span, as the report draws them. Energy and power are in the page's units.
 *
 * @param selfConsumption null where there is no generation, as {@code selfSufficiency} is where there is no load
 * @param flows each from where energy came to where it went
 * @param markets the parts of the site's result, by name; empty unless the site trades in markets
 */
record SiteAccount(
        double bill,
        double peakCharge,
        double peak,
        @Nullable Double selfConsumption,
        @Nullable Double selfSufficiency,
        List<Flow> flows,
        double curtailed,
        Map<String, Double> markets) {
    record Flow(String source, String target, double value) {}

    /** With the battery and without. */
    record Both(SiteAccount with, SiteAccount without) {}

    /** Null in a run with no site. */
    static @Nullable Both both(RunResult result, Totals totals, Units units) {
        RunSettings run = result.settings();
        return result.hasSite()
                ? new Both(of(run, totals.site(), totals.reserveMicros(), units), of(run, totals.bareSite(), 0, units))
                : null;
    }

    private static SiteAccount of(RunSettings run, SiteTotals site, long reserveMicros, Units units) {
        Map<String, Double> markets = new LinkedHashMap<>();
        TradedSite.parts(run, site, reserveMicros).forEach((name, micros) -> markets.put(name, Money.amount(micros)));
        double sentMwh = site.dischargedMwh() - site.servedMwh();
        double keptMwh = site.chargedMwh() - site.dischargedMwh();
        List<Flow> flows = Stream.of(
                        new Flow("generation", "load", site.directMwh()),
                        new Flow("generation", "battery", site.storedMwh()),
                        new Flow("generation", "exported", site.exportMwh() - sentMwh),
                        new Flow("generation", "curtailed", site.curtailedMwh()),
                        new Flow("imported", "load", site.loadMwh() - site.directMwh() - site.servedMwh()),
                        new Flow("imported", "battery", site.chargedMwh() - site.storedMwh()),
                        new Flow("first charge", "battery", -keptMwh),
                        new Flow("battery", "load", site.servedMwh()),
                        new Flow("battery", "exported", sentMwh),
                        new Flow("battery", "lost or left", keptMwh))
                .filter(flow -> flow.value > 1e-9 * (site.loadMwh() + site.generationMwh() + site.chargedMwh()))
                .map(flow -> new Flow(flow.source, flow.target, units.factor() * flow.value))
                .toList();
        return new SiteAccount(
                Money.amount(site.billMicros()),
                Money.amount(site.peakMicros()),
                units.factor() * site.peakMwh() / run.timeline().intervalHours(),
                Earnings.known(site.selfConsumption()),
                Earnings.known(site.selfSufficiency()),
                flows,
                units.factor() * site.curtailedMwh(),
                markets);
    }
}
