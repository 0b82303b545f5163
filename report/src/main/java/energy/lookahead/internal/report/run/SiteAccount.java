package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.SiteTotals;
import energy.lookahead.internal.study.result.Totals;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's bill and energy over some span, as the report draws them. Energy and power are in the page's units.
 *
 * @param selfConsumption null where there is no generation, as {@code selfSufficiency} is where there is no load
 * @param flows each from where energy came to where it went
 */
record SiteAccount(
        double bill,
        double peakCharge,
        double peak,
        @Nullable Double selfConsumption,
        @Nullable Double selfSufficiency,
        List<Flow> flows) {
    record Flow(String source, String target, double value) {}

    /** With the battery and without. */
    record Both(SiteAccount with, SiteAccount without) {}

    /** Null in a run with no site. */
    static @Nullable Both both(RunResult result, Totals totals, Units units) {
        double hours = result.settings().timeline().intervalHours();
        return result.hasSite() ? new Both(of(totals.site(), hours, units), of(totals.bareSite(), hours, units)) : null;
    }

    private static SiteAccount of(SiteTotals site, double hours, Units units) {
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
                units.factor() * site.peakMwh() / hours,
                Earnings.known(site.selfConsumption()),
                Earnings.known(site.selfSufficiency()),
                flows);
    }
}
