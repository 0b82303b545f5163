package energy.lookahead.internal.study.life;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ageing.CycleLife;
import energy.lookahead.internal.core.ageing.Datasheet;
import energy.lookahead.internal.core.assets.Battery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the wear cost with the highest NPV. It tries steady costs, and costs that rise at the discount rate, as the shadow price of a
 * fixed stock of cycles does. Estimates draw the curves, and then the promising lives are run in full. Only a life that was run can win.
 */
final class WearSearch {
    private static final int FEWEST_STEPS = 12;
    private static final int MOST_STEPS = 400;

    /** The curve's peak is found to this part of a step. */
    private static final int PARTS_A_STEP = 10;

    /** An estimate may be off by this share of the revenue's present value. */
    private static final double DOUBT = 0.005;

    private static final int MOST_ROUND_RIVALS = FEWEST_STEPS + 1;

    /** The share of the work that goes into the estimates. */
    private static final double ESTIMATING = 0.3;

    /** The share of the work that goes into the first lives that are run. */
    private static final double RUNNING = 0.4;

    /** The search goes on around a peak whose full run falls short of its estimate by this share of the doubt. */
    private static final double MISS = 0.2;

    /** That search goes up to one step each way, in so many moves. */
    private static final int MOST_MOVES = 5;

    record Found(Life best, WearCurve curve) {}

    private final LifeSimulation exact;
    private final LifeSimulation estimated;
    private final double step;
    private final DoubleConsumer progress;

    /** The lives that have been run in full, the steady and the cheap first. */
    private final NavigableMap<WearCost, Life> run =
            new TreeMap<>(Comparator.comparingDouble(WearCost::risePerYear).thenComparingDouble(WearCost::firstPerMwh));

    WearSearch(LifeSimulation exact, YearEstimates estimates, DoubleConsumer progress) {
        this.exact = exact;
        this.progress = progress;
        estimated = exact.from(estimates);
        step = estimates.roundCost();
    }

    Found find() {
        double discountRate = exact.terms().discountRate();
        List<Life> steady = curve(0, discountRate > 0 ? ESTIMATING / 2 : ESTIMATING);
        List<Life> rising = discountRate > 0 ? curve(discountRate, ESTIMATING / 2) : List.of();
        List<Life> peaks = Stream.of(steady, rising)
                .filter(curve -> !curve.isEmpty())
                .map(this::peak)
                .toList();
        Life hoped = best(peaks);
        double doubt = DOUBT * Math.abs(hoped.presentRevenue());
        runAll(
                Stream.concat(
                        Stream.of(
                                hoped.wear(),
                                WearCost.steady(0),
                                WearCost.steady(exact.battery().usage().wearCostPerMwh())),
                        byCapex().stream()),
                RUNNING);

        // Forecast errors make the true curve a little rough, so a round cost near the peak may beat the peak.
        double enough = bestRun().npv() - doubt;
        runAll(
                Stream.concat(peaks.stream().filter(peak -> peak.npv() >= enough), roundRivals(steady, enough))
                        .map(Life::wear),
                1 - ESTIMATING - RUNNING);
        peaks.stream()
                .filter(peak ->
                        peak.npv() > bestRun().npv() && runOf(peak.wear()).npv() < peak.npv() - MISS * doubt)
                .forEachOrdered(peak -> climb(peak.wear()));
        return new Found(
                bestRun(),
                new WearCurve(
                        Stream.concat(steady.stream(), rising.stream())
                                .map(WearCurve.Point::of)
                                .toList(),
                        run.values().stream().map(WearCurve.Point::of).toList(),
                        byCapex().map(this::runOf).map(WearCurve.Point::of)));
    }

    /**
     * The round costs whose estimates reach {@code enough}, and the round cost just under each. The estimate of that lower cost may include a
     * renewal that its full run just avoids.
     */
    private static Stream<Life> roundRivals(List<Life> curve, double enough) {
        return curve.stream()
                .filter(life -> life.npv() >= enough)
                .sorted(Comparator.comparingDouble(life -> -life.npv()))
                .limit(MOST_ROUND_RIVALS)
                .flatMap(life -> Stream.of(life, curve.get(Math.max(0, curve.indexOf(life) - 1))));
    }

    /**
     * Goes both ways from a peak while the full runs improve. A peak is often at an edge, where the life just lasts or a renewal is just avoided,
     * and the estimates may have put it a little off.
     */
    private void climb(WearCost peak) {
        for (int direction : new int[] {1, -1}) {
            Life last = runOf(peak);
            for (int moves = 1; moves <= MOST_MOVES; moves++) {
                WearCost wear = new WearCost(
                        Math.max(0, peak.firstPerMwh() + direction * moves * step / MOST_MOVES), peak.risePerYear());
                runAll(Stream.of(wear), 0);
                if (runOf(wear).npv() <= last.npv()) {
                    break;
                }
                last = runOf(wear);
            }
        }
    }

    /** Goes in round steps past the mean earnings of a MWh, and further while the best life lies near the end. */
    private List<Life> curve(double rise, double shareOfTheWork) {
        int steps = (int) Math.max(
                FEWEST_STEPS,
                Math.ceil(exact.source().at(exact.priceYears().get(0), 1, 0).moneyPerMwh() / step));
        List<Life> curve =
                new ArrayList<>(estimate(IntStream.rangeClosed(0, steps), rise, 1, shareOfTheWork / (steps + 1)));
        while (curve.size() < MOST_STEPS && 4 * curve.indexOf(best(curve)) > 3 * curve.size()) {
            curve.addAll(estimate(IntStream.range(curve.size(), 2 * curve.size()), rise, 1, 0));
        }
        return curve;
    }

    private Life peak(List<Life> curve) {
        int middle = curve.indexOf(best(curve)) * PARTS_A_STEP;
        return best(estimate(
                IntStream.range(Math.max(0, middle - PARTS_A_STEP), middle + PARTS_A_STEP),
                curve.get(0).wear().risePerYear(),
                PARTS_A_STEP,
                0));
    }

    private List<Life> estimate(IntStream parts, double rise, int partsAStep, double shareEach) {
        return parts.parallel()
                .mapToObj(part -> estimated.live(
                        new WearCost(part * step / partsAStep, rise), share -> progress.accept(share * shareEach)))
                .toList();
    }

    private void runAll(Stream<WearCost> candidates, double shareOfTheWork) {
        List<WearCost> fresh = candidates
                .map(WearSearch::plain)
                .distinct()
                .filter(wear -> !run.containsKey(wear))
                .toList();
        fresh.parallelStream()
                .map(wear -> exact.live(wear, share -> progress.accept(share * shareOfTheWork / fresh.size())))
                .toList()
                .forEach(life -> run.put(life.wear(), life));
        progress.accept(fresh.isEmpty() ? shareOfTheWork : 0);
    }

    /** A cost of 0 stays 0, however it rises. */
    private static WearCost plain(WearCost wear) {
        return wear.rises() ? wear : WearCost.steady(wear.firstPerMwh());
    }

    private Life runOf(WearCost wear) {
        return requireNonNull(run.get(plain(wear)));
    }

    private Life bestRun() {
        return best(List.copyOf(run.values()));
    }

    /** Of lives that tie, the first. */
    private static Life best(List<Life> lives) {
        return lives.stream()
                .reduce((one, other) -> other.npv() > one.npv() ? other : one)
                .orElseThrow();
    }

    /** The usual rule of thumb: the capex over the energy that the datasheet's full cycles would export. */
    private Optional<WearCost> byCapex() {
        Battery battery = exact.battery();
        double mwhACycle = battery.storage().capacityMwh() * battery.actual().dischargeEfficiency();
        return exact.ageing() instanceof Datasheet sheet && !sheet.cycleLife().equals(CycleLife.ENDLESS)
                ? Optional.of(WearCost.steady(
                        exact.terms().costs().capex(battery) * sheet.cycleLife().used(1) / mwhACycle))
                : Optional.empty();
    }
}
