package energy.lookahead.internal.study.life;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.ageing.Stress;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.study.economics.Investment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Takes one battery through its years, each at its mean health and on the next price year.
 *
 * @param fadeFactor multiplies the losses of the ageing model, for the sensitivity to fade
 */
record LifeSimulation(
        Investment terms,
        Battery battery,
        Ageing ageing,
        List<PriceYear> priceYears,
        YearSource source,
        double fadeFactor) {
    /** A year is run again if the health that it was run at is further than this from the mean health that follows from the run. */
    private static final double HEALTH_TOLERANCE = 2e-4;

    private static final int MOST_RUNS_A_YEAR = 4;

    /** A battery that is renewed may fade to nothing within a year, but cannot be run with no capacity. */
    private static final double LEAST_HEALTH = 0.01;

    private record Lived(Warranty.Steered steered, Stress stress, Cohorts.Aged aged) {}

    LifeSimulation from(YearSource other) {
        return new LifeSimulation(terms, battery, ageing, priceYears, other, fadeFactor);
    }

    LifeSimulation onlyOn(PriceYear prices) {
        return new LifeSimulation(terms, battery, ageing, List.of(prices), source, fadeFactor);
    }

    LifeSimulation withFadeTimes(double factor) {
        return new LifeSimulation(terms, battery, ageing, priceYears, source, factor);
    }

    Life live(WearCost wear) {
        return live(wear, share -> {});
    }

    /** {@code progress} hears of each further share of the work that is done. */
    Life live(WearCost wear, DoubleConsumer progress) {
        List<Life.Year> years = new ArrayList<>();
        years.add(new Life.Year(0, 0, 1, 1, Life.Use.NONE, 0, 0, terms.costs().capex(battery)));
        Cohorts cohorts = new Cohorts(ageing.law());
        List<Lived> past = new ArrayList<>();
        boolean ended = false;
        for (int year = 1; !ended; year++) {
            Lived lived = liveYear(year, wear, cohorts, past);
            past.add(lived);
            cohorts = lived.aged.cohorts();
            double health = cohorts.health();
            ended = year == terms.years() || lived.aged.share() < 1 || health <= lowestHealth() + Cohorts.ROUNDING;
            double added = !ended && health < terms.renewal().belowHealth() - Cohorts.ROUNDING
                    ? terms.renewal().toHealth() - health
                    : 0;
            cohorts = added > 0 ? cohorts.withNew(added) : cohorts;
            double renewalCost =
                    added * battery.storage().capacityMwh() * terms.renewal().costPerMwh();
            years.add(account(year, wear, lived, cohorts.health(), renewalCost - (ended ? terms.salvage() : 0)));
            progress.accept((ended ? terms.years() - year + 1.0 : 1.0) / terms.years());
        }
        return new Life(terms, wear, List.copyOf(years), cohorts.oldestHealth());
    }

    /** The health at which the life ends. A battery that is renewed never gets there. */
    private double lowestHealth() {
        return terms.renews() ? Double.NEGATIVE_INFINITY : ageing.endHealth();
    }

    private PriceYear pricesOf(int year) {
        return priceYears.get((year - 1) % priceYears.size());
    }

    /** The mean health depends on the dispatch, and the dispatch on the mean health. So the first run goes by the stress of an earlier year. */
    private Lived liveYear(int year, WearCost wear, Cohorts cohorts, List<Lived> past) {
        // That is the last year on the same prices, or else the year before.
        int alike = year > priceYears.size() ? year - priceYears.size() : year - 1;
        double health = cohorts.through(alike == 0 ? Stress.NONE : past.get(alike - 1).stress, lowestHealth())
                .meanHealth();
        double likelyCost = alike == 0 || past.get(alike - 1).steered.wearCostPerMwh() == wear.in(alike)
                ? 0
                : past.get(alike - 1).steered.wearCostPerMwh();
        for (int runs = 1; ; runs++) {
            double runAt = Math.max(LEAST_HEALTH, Math.rint(health * 1e9) / 1e9);
            Warranty.Steered steered = new Warranty(terms.maxCyclesPerYear())
                    .keep(
                            cost -> source.at(pricesOf(year), runAt, cost),
                            wear.in(year),
                            Math.max(0, likelyCost - wear.in(year)));
            Stress stress =
                    ageing.law().withLossesTimes(fadeFactor, steered.result().stress());
            Cohorts.Aged aged = cohorts.through(stress, lowestHealth());
            if (Math.abs(aged.meanHealth() - health) <= HEALTH_TOLERANCE || runs == MOST_RUNS_A_YEAR) {
                return new Lived(steered, stress, aged);
            }
            health = aged.meanHealth();
            likelyCost = steered.wearCostPerMwh();
        }
    }

    private Life.Year account(int year, WearCost wear, Lived lived, double renewedHealth, double capex) {
        YearResult result = lived.steered.result();
        double share = lived.aged.share();
        double surcharge = Math.max(0, lived.steered.wearCostPerMwh() - wear.in(year));
        Investment.Costs costs = terms.costs();
        double opex = costs.opexShare() * costs.capex(battery)
                + costs.opexPerYear()
                + terms.auxiliaryMw() * pricesOf(year).costOfOneMw();
        return new Life.Year(
                year,
                share,
                lived.aged.cohorts().health(),
                renewedHealth,
                new Life.Use(
                        pricesOf(year).name(),
                        share * result.cycles(),
                        share * result.exportMwh(),
                        share * result.chargingCost(),
                        lived.steered.wearCostPerMwh(),
                        surcharge == 0 ? 0 : surcharge * result.exportMwh() / result.cycles(),
                        new Warranty(terms.maxCyclesPerYear()).isOver(lived.steered),
                        share * result.idleHours()),
                share * result.revenue() * terms.revenueFactors().get(year - 1),
                share * opex,
                capex);
    }
}
