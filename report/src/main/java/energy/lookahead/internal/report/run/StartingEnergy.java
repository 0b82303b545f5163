package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.SiteTotals;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The energy that a battery starts with costs it nothing, so whatever of it is sold and not bought back counts as profit. */
final class StartingEnergy {
    /** Of perfect foresight's profit. */
    private static final double NOTABLE_SHARE = 0.1;

    private final double meanPrice;

    StartingEnergy(RunResult result) {
        RunSettings run = result.settings();
        // On a site that imports, stored energy takes the place of imports.
        SiteTotals bare = result.pairs().get(0).totals().bareSite();
        DoubleStream prices = bare.importMwh() > 0
                ? Arrays.stream(result.pricesIn(run.retail().buyKey())).map(run.tariff()::buy)
                : Arrays.stream(result.pricesIn(run.retail().sellKey())).map(run.tariff()::sell);
        meanPrice = prices.average().orElse(0);
    }

    private static double drawnMwh(PairResult pair) {
        return pair.pair().battery().storage().initialMwh() - pair.totals().finalMwh();
    }

    boolean isNotable(PairResult pair) {
        Battery battery = pair.pair().battery();
        double soldMwh = Math.min(
                drawnMwh(pair) * battery.actual().dischargeEfficiency(),
                pair.totals().exportMwh());
        return soldMwh > 100 * battery.storage().toleranceMwh()
                && soldMwh * meanPrice > NOTABLE_SHARE * Math.abs(Money.amount(pair.perfectForesightMicros()));
    }

    static String sentence(PairResult pair) {
        return "ended " + Units.amount(drawnMwh(pair), "Wh")
                + " under its starting level. That energy was free, and counts as profit; to leave it out, start at min_mwh or set final_mwh to initial_mwh.";
    }
}
