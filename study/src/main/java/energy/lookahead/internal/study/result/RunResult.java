package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.ageing.AgeingAccount;
import energy.lookahead.internal.core.ageing.Fade;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.settlement.CycleCheck;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.SettledPrices;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A finished run. Its ledger is on disk, and can be read until the collector that made it is closed. */
public final class RunResult {

    private final RunSettings settings;
    private final LedgerSpool ledger;
    private final SettledPrices prices;
    private final List<Pair> allPairs;
    private final List<PairResult> pairs = new ArrayList<>();
    private final PerfectForesightJob foresightJob;
    private final Provenance provenance;
    private final ForecastRecord forecasts;
    private final List<PriceAmendment> amendments;

    RunResult(
            RunSettings settings,
            Provenance provenance,
            List<Pair> allPairs,
            List<Planning> planning,
            LedgerSpool ledger,
            SettledPrices prices,
            PerfectForesightJob foresightJob,
            ForecastRecord forecasts,
            List<PriceAmendment> amendments) {
        this.settings = settings;
        this.provenance = provenance;
        this.allPairs = allPairs;
        this.ledger = ledger;
        this.forecasts = forecasts;
        this.amendments = amendments;
        this.prices = prices;
        this.foresightJob = foresightJob;
        long strategies = allPairs.stream()
                .takeWhile(pair -> pair.battery().equals(allPairs.get(0).battery()))
                .count();
        for (int number = 0; number < allPairs.size(); number++) {
            Pair pair = allPairs.get(number);
            Totals[] totals = {Totals.ZERO};
            forEachRow(number, row -> totals[0] = totals[0].plus(row));
            pairs.add(new PairResult(
                    number,
                    pair,
                    totals[0],
                    fade(number, provenance.ageing().of((int) (number / strategies))),
                    planning.get(number),
                    foresightJob.totalOf(pair.battery())));
        }
    }

    private Fade fade(int pair, Ageing ageing) {
        if (ageing.equals(Ageing.NONE)) {
            return Fade.none(ageing.law());
        }

        AgeingAccount account = new AgeingAccount(
                ageing,
                settings.timeline().interval(),
                allPairs.get(pair).battery().storage());
        forEachRow(pair, row -> account.add(row.socMwh()));
        return account.close().fade();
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
        return forecasts.sample();
    }

    public ForecastError forecastError(String market) {
        return forecasts.errors().apply(market);
    }

    public Provenance provenance() {
        return provenance;
    }

    /** The sums of a pair's ledger for each month of the market. */
    public SortedMap<YearMonth, Totals> months(int pair) {
        Timeline timeline = settings.timeline();
        TreeMap<YearMonth, Totals> months = new TreeMap<>();
        Totals[] totals = {Totals.ZERO};
        int[] end = {0};
        forEachRow(pair, row -> {
            if (row.interval() >= end[0]) {
                totals[0] = Totals.ZERO;
                end[0] = Math.min(timeline.intervals(), timeline.nextMonth(row.interval()));
            }
            totals[0] = totals[0].plus(row);
            if (row.interval() + 1 == end[0]) {
                months.put(YearMonth.from(timeline.dayOf(row.interval())), totals[0]);
            }
        });
        return months;
    }

    /** An amount that a battery earned in this run, for each MW of discharge and 365 days. NaN if it cannot discharge. */
    public double perMwYear(Battery battery, long micros) {
        double powerMw = battery.power().dischargeMw();
        return powerMw == 0 ? Double.NaN : Money.amount(micros) / powerMw * 365 / days();
    }

    public double perMwYear(PairResult pair) {
        return perMwYear(pair.pair().battery(), pair.totals().profitMicros());
    }

    /** The profit of 365 days by which pairs are ranked: for each MW, but on a site as a whole. */
    public double yearly(PairResult pair) {
        return hasSite() ? Money.amount(pair.totals().profitMicros()) * 365 / days() : perMwYear(pair);
    }

    public boolean hasSite() {
        return settings.retail().hasSite();
    }

    public boolean hasTelemetry() {
        return allPairs.stream().anyMatch(pair -> pair.battery().telemetry());
    }

    public double days() {
        return settings.timeline().intervals() * settings.timeline().intervalHours() / 24;
    }

    /** Corrected prices, in the order in which they arrived. */
    public List<PriceAmendment> amendments() {
        return amendments;
    }

    /** The released formats of settlement have no flag for the cycle limit, so its check runs here, on the settled rows. */
    public void forEachRow(int pair, Consumer<LedgerRow> action) {
        CycleCheck cycles = new CycleCheck(allPairs.get(pair), settings.timeline());
        ledger.forEachRow(
                pair,
                prices().length,
                row -> action.accept(
                        cycles.isOver(row.interval(), row.committedExportMwh(), row.exportMwh())
                                ? row.asOverCycleLimit()
                                : row));
    }

    public PerfectForesight perfectForesight(Battery battery) {
        return foresightJob.withCourse(battery);
    }
}
