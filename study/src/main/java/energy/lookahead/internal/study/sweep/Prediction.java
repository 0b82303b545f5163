package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.result.Planning;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one run with {@code horizon: predicted} chose and earned.
 *
 * @param dailyHours the horizon of each day's last plan
 */
public record Prediction(long profitMicros, List<Double> dailyHours, List<Horizon.Untrained> untrained) {
    /** One for each of the scenario's batteries. They run together, and so share what is learned of the forecasts. */
    static List<Prediction> of(Market market) {
        Fleet fleet = market.scenario().fleet();
        RunSettings settings = market.scenario().settings();
        int batteries = fleet.batteries().size();
        List<Planning.Tally> tallies =
                Stream.generate(Planning.Tally::new).limit(batteries).toList();
        List<SortedMap<LocalDate, Double>> hours = Stream.<SortedMap<LocalDate, Double>>generate(TreeMap::new)
                .limit(batteries)
                .toList();
        long[] profits = InProcessRun.profitsMicros(
                market.feed(new Fleet(
                        fleet.batteries(),
                        List.of(fleet.firstStrategyAt(Horizon.PREDICTED, settings)),
                        fleet.outages())),
                made -> {
                    LocalDate day = LocalDate.ofInstant(
                            made.start(), settings.timeline().zone());
                    for (Plan plan : made.plans()) {
                        if (!plan.isBid() || settings.markets().intraday() == null) {
                            tallies.get(plan.pair()).add(made.start(), plan);
                            hours.get(plan.pair()).put(day, Durations.hours(plan.horizon()));
                        }
                    }
                });
        return IntStream.range(0, batteries)
                .mapToObj(i -> new Prediction(
                        profits[i],
                        List.copyOf(hours.get(i).values()),
                        tallies.get(i).total().untrained()))
                .toList();
    }
}
