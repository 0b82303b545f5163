package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.study.compare.Comparison;
import energy.lookahead.internal.study.compare.PairedDifference;
import energy.lookahead.internal.study.compare.WeeklyProfit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A comparison's runs, by combination and seed, and what they come to. Pairs are followed from one combination to the next by
 * their names, or by their place where only the names are varied.
 *
 * @param pairs a name for each that is followed
 * @param choices by combination, and then by pair
 */
public record Findings(Comparison comparison, List<List<ComparedRun>> runs, List<String> pairs, List<Choice> choices) {
    /**
     * One pair in one combination, with a row for each seed.
     *
     * @param lead over that pair in the first combination that has it; null for that one
     */
    record Choice(
            int combination,
            int pair,
            List<ComparedRun.Row> rows,
            @Nullable PairedDifference lead) {
        double mean(ToDoubleFunction<ComparedRun.Row> measure) {
            return rows.stream().mapToDouble(measure).sum() / rows.size();
        }

        double profit() {
            return mean(ComparedRun.Row::profit);
        }

        PairedDifference over(Choice other) {
            return PairedDifference.of(weeks(), other.weeks());
        }

        private List<WeeklyProfit> weeks() {
            return rows.stream().map(ComparedRun.Row::weeks).toList();
        }
    }

    public static Findings of(Comparison comparison, List<List<ComparedRun>> runs) {
        List<List<ComparedRun.Row>> firstSeed =
                runs.stream().map(bySeed -> bySeed.get(0).rows()).toList();
        boolean byPlace = firstSeed.stream().map(List::size).distinct().count() == 1
                && firstSeed.stream()
                                .map(rows -> rows.stream().map(Findings::name).collect(Collectors.toSet()))
                                .distinct()
                                .count()
                        > 1;
        Map<String, Choice> baselines = new LinkedHashMap<>();
        List<Choice> choices = new ArrayList<>();
        for (int combination = 0; combination < runs.size(); combination++) {
            for (int i = 0; i < firstSeed.get(combination).size(); i++) {
                int place = i;
                List<ComparedRun.Row> rows = runs.get(combination).stream()
                        .map(run -> run.rows().get(place))
                        .toList();
                String name = byPlace ? "pair " + (place + 1) : name(rows.get(0));
                Choice baseline = baselines.get(name);
                Choice choice =
                        new Choice(combination, baseline == null ? baselines.size() : baseline.pair, rows, null);
                baselines.putIfAbsent(name, choice);
                choices.add(
                        baseline == null ? choice : new Choice(combination, choice.pair, rows, choice.over(baseline)));
            }
        }
        return new Findings(comparison, runs, List.copyOf(baselines.keySet()), choices);
    }

    private static String name(ComparedRun.Row row) {
        return row.battery() + " / " + row.strategy();
    }

    ComparedRun first() {
        return runs.get(0).get(0);
    }

    /** The most profit first. Of those that tie, the earlier. */
    List<Choice> ranked() {
        return choices.stream()
                .sorted(Comparator.comparingDouble(choice -> 0 - choice.profit()))
                .toList();
    }
}
