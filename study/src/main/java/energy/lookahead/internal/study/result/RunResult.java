package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.SettledPrices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** A finished run. Its ledger is on disk, and can be read until the collector that made it is closed. */
public final class RunResult {

    private final RunSettings settings;
    private final LedgerSpool ledger;
    private final SettledPrices prices;
    private final List<PairResult> pairs = new ArrayList<>();
    private final Optima optima;
    private final List<Forecast> forecasts;
    private final List<PriceAmendment> amendments;

    RunResult(
            RunSettings settings,
            List<Pair> allPairs,
            List<Planning> planning,
            LedgerSpool ledger,
            SettledPrices prices,
            Optima optima,
            List<Forecast> forecasts,
            List<PriceAmendment> amendments) {
        this.settings = settings;
        this.ledger = ledger;
        this.forecasts = forecasts;
        this.amendments = amendments;
        this.prices = prices;
        this.optima = optima;
        for (int number = 0; number < allPairs.size(); number++) {
            Pair pair = allPairs.get(number);
            PerfectForesight optimum = optima.total(pair.battery());
            Totals[] totals = {Totals.ZERO};
            forEachRow(number, row -> totals[0] = totals[0].plus(row));
            pairs.add(new PairResult(
                    number, pair, totals[0], planning.get(number), optimum.profitMicros(), optimum.proven()));
        }
    }

    /** The run's settings, with the timeline cut to what was run. */
    public RunSettings settings() {
        return settings;
    }

    /** The true prices of the last energy market, with corrections applied. */
    public double[] prices() {
        return prices.prices();
    }

    public double[] pricesIn(String market) {
        return prices.in(market);
    }

    /** By battery and strategy, as the scenario lists them. */
    public List<PairResult> pairs() {
        return Collections.unmodifiableList(pairs);
    }

    /** An evenly spread sample of the forecasts. */
    public List<Forecast> forecasts() {
        return forecasts;
    }

    /** Corrected prices, in the order in which they arrived. */
    public List<PriceAmendment> amendments() {
        return amendments;
    }

    public void forEachRow(int pair, Consumer<LedgerRow> action) {
        ledger.forEachRow(pair, prices().length, action);
    }

    public PerfectForesight perfectForesight(Battery battery) {
        return optima.withCourse(battery);
    }
}
