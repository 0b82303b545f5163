package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.study.compare.Comparison;
import energy.lookahead.internal.study.compare.PairedDifference;
import energy.lookahead.internal.study.compare.WeeklyProfit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A comparison's runs, by combination and seed, and what they come to. Pairs are followed from one combination to the next by
 * their names, or by their place where only the names are varied.
 *
 * @param pairs a name for each that is followed
 * @param choices by combination, and then by pair
 * @param basis what the runs themselves are judged by: the objective that all share; else the cost if each has a site, and otherwise the profit
 * @param objective what the choices are ranked by: the NPV if each has one, and otherwise the basis
 */
public record Findings(
        Comparison comparison,
        List<List<ComparedRun>> runs,
        List<String> pairs,
        List<Choice> choices,
        Objective basis,
        Objective objective) {
    /**
     * One pair in one combination, with a row for each seed.
     *
     * @param differences from that pair in the first combination that has it, in the profit and in the objective, and on a site in the cost; empty for that one
     */
    record Choice(int combination, int pair, List<ComparedRun.Row> rows, Map<Objective, PairedDifference> differences) {
        double mean(ToDoubleFunction<ComparedRun.Row> measure) {
            return rows.stream().mapToDouble(measure).sum() / rows.size();
        }

        double amount(Objective objective) {
            return mean(row -> Money.amount(objective.weeks(row).totalMicros()));
        }

        Optional<PairedDifference> overTheFirst(Objective objective) {
            return Optional.ofNullable(differences.get(objective));
        }

        PairedDifference over(Choice other, Objective objective) {
            return PairedDifference.of(weeks(objective), other.weeks(objective));
        }

        List<ComparedLife> lives() {
            return rows.stream().flatMap(row -> row.life().stream()).toList();
        }

        private Choice against(Choice first, Objective basis, Objective objective) {
            return new Choice(
                    combination,
                    pair,
                    rows,
                    EnumSet.of(Objective.PROFIT, basis.isOfASite() ? Objective.COST : basis, objective).stream()
                            .collect(Collectors.toMap(each -> each, each -> over(first, each))));
        }

        private List<WeeklyProfit> weeks(Objective objective) {
            return rows.stream().map(objective::weeks).toList();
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
        Objective basis = runs.stream()
                .map(bySeed -> bySeed.get(0).objective())
                .reduce((one, other) ->
                        one == other ? one : one.isOfASite() && other.isOfASite() ? Objective.COST : Objective.PROFIT)
                .orElseThrow();
        Objective objective = runs.stream().allMatch(bySeed -> bySeed.get(0).hasLives()) ? Objective.NPV : basis;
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
                        new Choice(combination, baseline == null ? baselines.size() : baseline.pair, rows, Map.of());
                baselines.putIfAbsent(name, choice);
                choices.add(baseline == null ? choice : choice.against(baseline, basis, objective));
            }
        }
        return new Findings(comparison, runs, List.copyOf(baselines.keySet()), choices, basis, objective);
    }

    private static String name(ComparedRun.Row row) {
        return row.battery() + " / " + row.strategy();
    }

    ComparedRun first() {
        return runs.get(0).get(0);
    }

    /** What people call the objective. A site's cost is its bill, unless some battery has wear or imbalance. */
    String objectiveName() {
        return nameOf(objective);
    }

    String nameOf(Objective measure) {
        return switch (measure) {
            case NPV -> "NPV";
            case PROFIT -> "profit";
            case COST -> hasCostsBesideTheBill() ? "total cost" : measure.billName();
            case RESULT -> hasCostsBesideTheBill() ? "result after wear" : measure.billName();
        };
    }

    boolean hasCostsBesideTheBill() {
        return basis.isOfASite()
                && choices.stream()
                        .anyMatch(choice -> choice.amount(Objective.COST) != choice.mean(ComparedRun.Row::bill));
    }

    /** Each way in which some choice's difference in the objective was judged. */
    Stream<PairedDifference.Method> methods() {
        return choices.stream()
                .flatMap(choice -> choice.overTheFirst(objective).stream())
                .map(PairedDifference::method)
                .distinct()
                .sorted();
    }

    /** The best first. Of choices that tie, the earlier comes first. */
    List<Choice> ranked() {
        return choices.stream()
                .sorted(Comparator.comparingDouble(choice -> 0 - objective.gain(choice.amount(objective))))
                .toList();
    }
}
