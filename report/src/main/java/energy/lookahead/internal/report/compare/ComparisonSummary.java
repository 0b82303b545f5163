package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.study.compare.Comparison;
import energy.lookahead.internal.study.compare.PairedDifference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The short account of a comparison: its answer, a table, and what it rests on. */
public final class ComparisonSummary {
    private static final int MOST_ROWS = 40;
    private static final int MOST_REMARKS = 8;

    private ComparisonSummary() {}

    public static String text(Findings findings) {
        return scope(findings) + "\n\n" + Assumptions.text(assumptions(findings)) + "\n"
                + ComparisonTable.of(findings, MOST_ROWS)
                + "\n" + answer(findings) + "\n"
                + Notice.lines(remarks(findings, MOST_ROWS));
    }

    static String scope(Findings findings) {
        Comparison comparison = findings.comparison();
        return findings.first().scope() + "; " + count(comparison.combinations().size(), "combination")
                + (comparison.seeds() == 1 ? "" : ", each on " + comparison.seeds() + " seeds");
    }

    private static String count(int count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    static List<Assumptions.Line> assumptions(Findings findings) {
        List<Assumptions.Line> lines = new ArrayList<>(List.of(
                new Assumptions.Line("first", findings.comparison().label(0) + ", which these lines describe")));
        lines.addAll(findings.first().assumptions());
        return lines;
    }

    /** The best, against the next best of the same pair. */
    static String answer(Findings findings) {
        List<Findings.Choice> ranked = findings.ranked();
        Findings.Choice best = ranked.get(0);
        ComparedRun run = findings.runs().get(best.combination()).get(0);
        Objective objective = findings.objective();
        String most = switch (objective) {
                    case PROFIT -> "The most ";
                    case COST -> "The lowest ";
                    case RESULT -> "The best ";
                    case NPV -> "The highest ";
                }
                + findings.objectiveName() + ", "
                + (ComparisonTable.money(best.amount(objective)) + " " + run.currency()).strip() + ", comes with "
                + findings.comparison().label(best.combination())
                + (run.rows().size() == 1
                        ? ""
                        : ", for " + best.rows().get(0).battery() + " under "
                                + best.rows().get(0).strategy())
                + ".";
        return most
                + ranked.stream()
                        .skip(1)
                        .filter(other -> other.pair() == best.pair())
                        .findFirst()
                        .map(next -> {
                            PairedDifference lead = objective.gain(best.over(next, objective));
                            String other = otherValues(findings.comparison(), next.combination(), best.combination());
                            return lead.mean() == 0
                                    ? " It ties with " + other + "."
                                    : " Its lead of " + ComparisonTable.money(lead.mean()) + " over " + other
                                            + switch (lead.verdict()) {
                                                case HIGHER, LOWER ->
                                                    " is clear (" + ComparisonTable.interval(lead) + ").";
                                                case WITHIN_NOISE ->
                                                    " is within the noise (" + ComparisonTable.interval(lead) + ").";
                                                case UNKNOWN ->
                                                    objective == Objective.NPV
                                                            ? " holds on these prices."
                                                            : " may be chance.";
                                            };
                        })
                        .orElse("")
                + (objective == Objective.NPV && best.amount(objective) <= 0 ? " No choice pays." : "");
    }

    private static String otherValues(Comparison comparison, int combination, int beside) {
        List<String> values = comparison.combinations().get(combination);
        return IntStream.range(0, values.size())
                .filter(i -> !values.get(i)
                        .equals(comparison.combinations().get(beside).get(i)))
                .mapToObj(
                        i -> (values.size() == 1 ? "" : comparison.axes().get(i).key() + "=") + values.get(i))
                .collect(Collectors.joining(", "));
    }

    static List<Notice> remarks(Findings findings, int mostRows) {
        boolean real = findings.choices().stream()
                .anyMatch(choice -> choice.rows().get(0).weeklyProfit().real());
        Notices remarks = new Notices();
        List<String> currencies = findings.runs().stream()
                .map(bySeed -> bySeed.get(0).currency())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (currencies.size() > 1) {
            remarks.warn("these profits are in " + String.join(" and ", currencies) + ", and nothing is exchanged.");
        }
        if (findings.objective() == Objective.NPV) {
            remarks.add(
                    "The profit is that of a new battery, after its own wear cost. Run invest on a choice for its years, and for what moves its NPV.");
        } else if (findings.hasCostsBesideTheBill()) {
            remarks.add(
                    findings.objective() == Objective.RESULT
                            ? "The result is that of the whole site, and the profit is what the battery adds after its wear."
                            : "The total cost is the bill, plus the battery's wear and imbalance.");
        }
        findings.methods()
                .forEach(method -> remarks.add(
                        switch (method) {
                            case WEEKS ->
                                "Intervals are 95%, from a block bootstrap over the same weeks"
                                        + (findings.comparison().seeds() == 1 ? "." : " and seeds.");
                            case SEEDS ->
                                "Intervals are 95%, from paired differences over the seeds"
                                        + (real ? "; they leave out the luck of the period." : ".");
                            case NONE -> whyNoInterval(findings.objective(), real);
                        }));
        if (findings.choices().size() > mostRows) {
            remarks.add("The table shows the best " + mostRows + "; differences.csv has them all.");
        }
        Map<Notice, SortedSet<Integer>> told = new LinkedHashMap<>();
        for (int i = 0; i < findings.runs().size(); i++) {
            for (ComparedRun run : findings.runs().get(i)) {
                for (Notice remark : run.remarks()) {
                    told.computeIfAbsent(remark, absent -> new TreeSet<>()).add(i);
                }
            }
        }
        // Warnings go first, so that none is left out.
        remarks.addAll(told.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Notice::severity)))
                .limit(MOST_REMARKS)
                .map(entry -> entry.getKey().followedBy(whose(findings, entry.getValue())))
                .toList());
        if (told.size() > MOST_REMARKS) {
            remarks.add("The runs have " + count(told.size() - MOST_REMARKS, "more remark")
                    + "; run a combination by itself to see its own.");
        }
        return remarks.all();
    }

    private static String whyNoInterval(Objective objective, boolean onHistory) {
        if (!onHistory) {
            return "One seed cannot tell a difference from chance; try --seeds 20.";
        }
        return objective == Objective.NPV
                ? "An NPV on history has no confidence interval; invest shows its spread over the price years."
                : "On history, a confidence interval needs the same period on both sides, of "
                        + PairedDifference.LEAST_WEEKS + " weeks or more.";
    }

    private static String whose(Findings findings, SortedSet<Integer> combinations) {
        return combinations.size() == findings.runs().size()
                ? ""
                : "\n(With " + findings.comparison().label(combinations.first())
                        + (combinations.size() == 1 ? "" : ", and " + (combinations.size() - 1) + " more") + ".)";
    }
}
