package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.PriceAmendment;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.Totals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The short account of a run that a command ends with: a table, and what else a reader must not miss. */
public final class RunSummary {
    private static final int MOST_ROWS = 40;
    private static final int MOST_REMARKS = 4;

    private RunSummary() {}

    public static String text(RunResult result) {
        List<String> remarks = remarks(result);
        TextTable table = table(result);
        return scope(result) + "\n\n" + (hasTriggers(result.pairs()) ? table.withLastColumnApart() : table.toString())
                + revenueTable(result).map(revenue -> "\n" + revenue).orElse("")
                + (remarks.isEmpty() ? "" : "\n" + String.join("\n", remarks) + "\n");
    }

    static String scope(RunResult result) {
        RunSettings settings = result.settings();
        Timeline timeline = settings.timeline();
        return String.format(
                Locale.ROOT,
                "%s: %,d intervals of %s from %s%s",
                settings.title(),
                timeline.intervals(),
                Durations.format(timeline.interval()),
                timeline.shown(timeline.start()),
                settings.currency().isEmpty() ? "" : ", in " + settings.currency());
    }

    private static boolean hasTriggers(List<PairResult> pairs) {
        return pairs.stream()
                .anyMatch(pair -> !pair.pair().strategy().triggers().equals(List.of(TriggerSetting.FORECAST)));
    }

    /** The pairs of each row: one, or for a large fleet all of a strategy. */
    private static Collection<List<PairResult>> rows(List<PairResult> pairs) {
        Function<PairResult, Object> group =
                pairs.size() > MOST_ROWS ? pair -> pair.pair().strategy().name() : PairResult::number;
        return pairs.stream()
                .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static List<String> names(List<PairResult> members) {
        Pair first = members.get(0).pair();
        return new ArrayList<>(List.of(
                members.size() == 1 ? first.battery().name() : String.format(Locale.ROOT, "all %,d", members.size()),
                first.strategy().name()));
    }

    /** From each market's revenue to the profit; empty for a run with one market. */
    static Optional<TextTable> revenueTable(RunResult result) {
        Map<String, ToLongFunction<Totals>> columns = new LinkedHashMap<>();
        MarketRevenue.of(result.settings().markets()).forEach(part -> columns.put(part.name(), part.ofTotals()));
        if (columns.isEmpty()) {
            return Optional.empty();
        }
        columns.put("wear", totals -> -totals.wearMicros());
        columns.put("imbalance", totals -> -totals.imbalanceMicros());
        columns.put("profit", Totals::profitMicros);
        TextTable table = new TextTable(
                2,
                Stream.concat(Stream.of("battery", "strategy"), columns.keySet().stream())
                        .toList());
        for (List<PairResult> members : rows(result.pairs())) {
            List<String> row = names(members);
            columns.values().forEach(column -> row.add(money(sum(members, pair -> column.applyAsLong(pair.totals())))));
            table.add(row);
        }
        return Optional.of(table);
    }

    static TextTable table(RunResult result) {
        List<PairResult> pairs = result.pairs();
        boolean imbalance = result.settings().markets().isOne()
                && pairs.stream().anyMatch(pair -> pair.totals().imbalanceMwh() > 0);
        boolean triggers = hasTriggers(pairs);
        List<String> header =
                new ArrayList<>(List.of("battery", "strategy", "profit", "of perfect", "solves", "cycles"));
        if (imbalance) {
            header.add("imbalance");
        }
        if (triggers) {
            header.addAll(List.of("profit/solve", "solves by trigger"));
        }
        TextTable table = new TextTable(2, header);
        for (List<PairResult> members : rows(pairs)) {
            table.add(row(members, imbalance, triggers));
        }
        return table;
    }

    private static List<String> row(List<PairResult> members, boolean imbalance, boolean triggers) {
        long profit = sum(members, pair -> pair.totals().profitMicros());
        long perfect = sum(members, PairResult::perfectForesightMicros);
        long solves = sum(members, pair -> pair.planning().solves());
        String bound = members.stream().allMatch(PairResult::perfectForesightProven) ? "" : "*";
        List<String> row = names(members);
        row.addAll(List.of(
                money(profit),
                perfect > 0 ? String.format(Locale.ROOT, "%s%.1f%%", bound, 100.0 * profit / perfect) : "-",
                String.format(Locale.ROOT, "%,d", solves),
                Decimals.fixed(members.stream().mapToDouble(PairResult::cycles).sum() / members.size(), 1)));
        if (imbalance) {
            row.add(money(sum(members, pair -> pair.totals().imbalanceMicros())));
        }
        if (triggers) {
            Map<String, Integer> reasons = new TreeMap<>();
            members.forEach(pair -> pair.planning()
                    .solvesByReason()
                    .forEach((reason, count) -> reasons.merge(reason, count, Integer::sum)));
            reasons.remove(Plan.FIRST_FORECAST);
            row.add(solves == 0 ? "-" : money(profit / solves));
            row.add(reasons.entrySet().stream()
                    .map(reason -> reason.getKey() + " " + reason.getValue())
                    .collect(Collectors.joining(", ")));
        }
        return row;
    }

    static long sum(List<PairResult> pairs, ToLongFunction<PairResult> value) {
        return pairs.stream().mapToLong(value).sum();
    }

    private static String money(long micros) {
        return String.format(Locale.ROOT, "%,.2f", Money.exact(micros));
    }

    /** Whole sentences on all that is out of the ordinary in a run; empty for most. */
    public static List<String> remarks(RunResult result) {
        List<String> remarks = new ArrayList<>(result.settings().notices());
        Duration interval = result.settings().timeline().interval();
        remark(
                result,
                remarks,
                pair -> pair.totals().impossibleActions() > 0,
                pair -> pair.totals().impossibleActions() + " actions were impossible; see the ledger's flag column.");
        remark(
                result,
                remarks,
                pair -> pair.totals().uncoveredIntervals() > 0,
                pair -> "idle for "
                        + Durations.format(interval.multipliedBy(pair.totals().uncoveredIntervals()))
                        + " that no forecast covered.");
        remark(
                result,
                remarks,
                pair -> pair.finalShortfallMwh() != 0,
                pair -> "ended at " + energy(pair.totals().finalMwh()) + ", "
                        + energy(Math.abs(pair.finalShortfallMwh()))
                        + (pair.finalShortfallMwh() > 0 ? " short of" : " over") + " final_mwh.");
        remark(
                result,
                remarks,
                pair -> pair.totals().reserveShortIntervals() > 0,
                pair -> String.format(
                        Locale.ROOT,
                        "a reserve was not held, and not paid, in %,d of the intervals; see the ledger's flag column.",
                        pair.totals().reserveShortIntervals()));
        if (result.settings().markets().isSequential()) {
            remarks.add(PerfectForesight.SEQUENTIAL);
        }
        long applied =
                result.amendments().stream().filter(PriceAmendment::applied).count();
        if (!result.amendments().isEmpty()) {
            remarks.add("Corrected prices: " + applied + " applied, "
                    + (result.amendments().size() - applied) + " too late to apply; see corrections.csv.");
        }
        if (!result.pairs().stream().allMatch(PairResult::perfectForesightProven)) {
            remarks.add(
                    "* Measured against a proven upper bound on perfect foresight, as the optimum itself was not proven.");
        }
        return remarks;
    }

    private static void remark(
            RunResult result,
            List<String> remarks,
            Predicate<PairResult> applies,
            Function<PairResult, String> sentence) {
        List<PairResult> affected = result.pairs().stream().filter(applies).toList();
        if (affected.size() > 1
                && affected.size() == result.pairs().size()
                && affected.stream().map(sentence).distinct().count() == 1) {
            remarks.add("All: " + sentence.apply(affected.get(0)));
            return;
        }
        affected.stream()
                .limit(MOST_REMARKS)
                .forEach(pair -> remarks.add(pair.pair().battery().name() + " / "
                        + pair.pair().strategy().name() + ": " + sentence.apply(pair)));
        if (affected.size() > MOST_REMARKS) {
            remarks.add("Likewise for " + (affected.size() - MOST_REMARKS) + " more; see summary.csv.");
        }
    }

    private static String energy(double mwh) {
        return Decimals.plain(Math.rint(mwh * 1e6) / 1e6) + " MWh";
    }
}
