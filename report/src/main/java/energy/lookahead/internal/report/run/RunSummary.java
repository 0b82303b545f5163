package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.report.UntrainedWarning;
import energy.lookahead.internal.study.PerfectForesight;
import energy.lookahead.internal.study.TriggerTraps;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.PriceAmendment;
import energy.lookahead.internal.study.result.RunResult;
import energy.lookahead.internal.study.result.Totals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
        List<Notice> remarks = remarksWithFade(result);

        return scope(result) + "\n\n" + Assumptions.text(assumptions(result)) + "\n" + table(result, false)
                + (hasTriggers(result) ? "\n" + triggerTable(result) : "")
                + revenueTable(result).map(revenue -> "\n" + revenue).orElse("")
                + (remarks.isEmpty() ? "" : "\n" + Notice.lines(remarks));
    }

    public static String scope(RunResult result) {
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

    public static List<Assumptions.Line> assumptions(RunResult result) {
        return Assumptions.of(
                result.settings(),
                result.provenance(),
                result::forecastError,
                result.pairs().stream().map(PairResult::pair).toList());
    }

    /** Other than the usual one. */
    static boolean hasTriggers(RunResult result) {
        List<TriggerSetting> usual = List.of(result.settings().usualTrigger());
        return result.pairs().stream()
                .map(pair -> pair.pair().strategy())
                .anyMatch(strategy ->
                        strategy.policy().plans() && !strategy.triggers().equals(usual));
    }

    /** The best first, by profit for each MW, or on a site by profit. Of those that tie, the earlier. */
    static List<PairResult> ranked(RunResult result) {
        return result.pairs().stream()
                .sorted(Comparator.comparingDouble(pair -> 0 - result.yearly(pair)))
                .toList();
    }

    /** All pairs, or of a large fleet each strategy's best, middle and worst. Nothing is summed, as they may be alternatives. */
    static List<PairResult> shown(RunResult result) {
        if (result.pairs().size() <= MOST_ROWS) {
            return result.pairs();
        }
        return ranked(result).stream()
                .collect(Collectors.groupingBy(
                        pair -> pair.pair().strategy().name(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(pairs -> Stream.of(0, pairs.size() / 2, pairs.size() - 1)
                        .distinct()
                        .map(pairs::get))
                .toList();
    }

    static List<String> names(PairResult pair) {
        return new ArrayList<>(
                List.of(pair.pair().battery().name(), pair.pair().strategy().name()));
    }

    /** From each market's revenue to the profit; empty where there is nothing to break down. */
    static Optional<TextTable> revenueTable(RunResult result) {
        if (result.settings().tradesTheSite()) {
            return Optional.of(TradedSite.byMarket(result, shown(result)));
        }
        boolean costs = result.pairs().stream()
                .anyMatch(pair -> pair.totals().profitMicros() != pair.totals().revenueMicros());
        if (MarketRevenue.of(result.settings().markets()).size() < (costs ? 1 : 2)) {
            return Optional.empty();
        }
        Map<String, ToLongFunction<Totals>> columns =
                MarketRevenue.partsOfProfit(result.settings().markets());
        columns.put("profit", Totals::profitMicros);
        TextTable table = new TextTable(
                2,
                Stream.concat(Stream.of("battery", "strategy"), columns.keySet().stream())
                        .toList());
        for (PairResult pair : shown(result)) {
            List<String> row = names(pair);
            columns.values().forEach(column -> row.add(money(column.applyAsLong(pair.totals()))));
            table.add(row);
        }
        return Optional.of(table);
    }

    /** A terminal has no room for the profit a solve, and shows it beside the triggers. */
    static TextTable table(RunResult result, boolean wide) {
        if (result.settings().tradesTheSite()) {
            return TradedSite.table(result, shown(result));
        } else if (result.hasSite()) {
            return SiteSummary.table(result, shown(result));
        }
        List<PairResult> pairs = result.pairs();
        boolean imbalance = result.settings().markets().isOne()
                && pairs.stream().anyMatch(pair -> pair.totals().imbalanceMwh() > 0);
        boolean triggers = wide && hasTriggers(result);
        List<String> header = new ArrayList<>(
                List.of("battery", "strategy", "per MW-year", "of perfect", "profit", "solves", "cycles"));
        if (imbalance) {
            header.add("imbalance");
        }
        if (triggers) {
            header.add("profit/solve");
        }
        TextTable table = new TextTable(2, header);
        shown(result).forEach(pair -> table.add(row(result, pair, imbalance, triggers)));
        return table;
    }

    private static List<String> row(RunResult result, PairResult pair, boolean imbalance, boolean triggers) {
        long profit = pair.totals().profitMicros();
        int solves = pair.planning().solves();
        double perMwYear = result.perMwYear(pair);

        List<String> row = names(pair);
        row.addAll(List.of(
                Double.isNaN(perMwYear) ? "-" : String.format(Locale.ROOT, "%,d", Math.round(perMwYear)),
                share(pair),
                money(profit),
                String.format(Locale.ROOT, "%,d", solves),
                Decimals.fixed(pair.cycles(), 1)));
        if (imbalance) {
            row.add(money(pair.totals().imbalanceMicros()));
        }
        if (triggers) {
            row.add(perSolve(pair));
        }
        return row;
    }

    static String share(PairResult pair) {
        OptionalDouble share = pair.share();
        return share.isEmpty()
                ? "-"
                : String.format(
                        Locale.ROOT, "%s%.1f%%", pair.perfectForesightProven() ? "" : "*", 100 * share.getAsDouble());
    }

    private static String perSolve(PairResult pair) {
        int solves = pair.planning().solves();
        return solves == 0 ? "-" : money(pair.totals().profitMicros() / solves);
    }

    private static TextTable triggerTable(RunResult result) {
        TextTable table = new TextTable(4, List.of("battery", "strategy", "profit/solve", "solves by trigger"));
        for (PairResult pair : shown(result)) {
            List<String> row = names(pair);
            row.add(String.format(Locale.ROOT, "%12s", perSolve(pair)));
            row.add(pair.planning().solvesByReason().entrySet().stream()
                    .filter(reason -> !reason.getKey().equals(Plan.FIRST_FORECAST))
                    .map(reason -> reason.getKey() + " " + reason.getValue())
                    .collect(Collectors.joining(", ")));
            table.add(row);
        }
        return table;
    }

    static String money(long micros) {
        return String.format(Locale.ROOT, "%,.2f", Money.exact(micros));
    }

    /** The remarks, and then each pair's fade. A comparison leaves the fade to its columns, as it differs in every run. */
    static List<Notice> remarksWithFade(RunResult result) {
        Notices remarks = new Notices();
        remarks.addAll(remarks(result));
        remark(result, remarks, pair -> pair.fade().health() < 1, FadeColumns::sentence);
        return remarks.all();
    }

    /** Whole sentences on all that is out of the ordinary in a run; empty for most. */
    public static List<Notice> remarks(RunResult result) {
        Notices remarks = new Notices();
        remarks.addAll(result.provenance().notices());
        remarks.addAll(result.settings().notices());
        remarks.addAll(TriggerTraps.of(
                result.settings(),
                result.pairs().stream()
                        .map(pair -> pair.pair().strategy())
                        .distinct()
                        .toList(),
                result.prices()));
        if (shown(result).size() < result.pairs().size()) {
            remarks.add("The tables show each strategy's best, middle and worst battery; summary.csv has them all.");
        }
        result.pairs().stream()
                .flatMap(pair -> pair.planning().untrained().stream())
                .distinct()
                .sorted()
                .forEach(subject -> remarks.warn(UntrainedWarning.of(subject) + " Check the horizon with sweep."));
        Duration interval = result.settings().timeline().interval();
        remark(
                result,
                remarks,
                pair -> pair.totals().impossibleActions() > 0,
                pair -> pair.totals().impossibleActions() + " actions were impossible; see the ledger's flag column.");
        remark(
                result,
                remarks,
                pair -> pair.planning().unprovenSolves() > 0,
                pair -> "the search was cut short for " + pair.planning().unprovenSolves() + " of "
                        + pair.planning().solves() + " plans, which are feasible but may not be the best.");
        remark(
                result,
                remarks,
                pair -> pair.totals().uncoveredIntervals() > 0,
                pair -> (result.hasSite()
                                        && result.settings()
                                                .mayFollowTheMeter(pair.pair().strategy())
                                ? "followed the self-consumption rule for "
                                : "idle for ")
                        + Durations.format(interval.multipliedBy(pair.totals().uncoveredIntervals()))
                        + " that no forecast covered.");
        remark(
                result,
                remarks,
                pair -> pair.finalShortfallMwh() != 0,
                pair -> "ended at " + energy(pair.totals().finalMwh()) + ", "
                        + energy(Math.abs(pair.finalShortfallMwh()))
                        + (pair.finalShortfallMwh() > 0 ? " short of" : " over") + " final_mwh.");
        remark(result, remarks, new StartingEnergy(result)::isNotable, StartingEnergy::sentence);
        ReserveRemarks reserves = new ReserveRemarks(result);
        remark(result, remarks, pair -> pair.totals().reserveShortIntervals() > 0, reserves::shortSentence);
        remark(
                result,
                remarks,
                pair -> pair.totals().activated().micros() != 0,
                pair -> "activated energy accounts for "
                        + money(pair.totals().activated().micros()) + " of the "
                        + money(pair.totals().reserveMicros()) + " that the reserves earn.");
        reserves.addTo(remarks);
        remark(
                result,
                remarks,
                pair -> pair.totals().overCycleLimitIntervals() > 0,
                pair -> String.format(
                        Locale.ROOT,
                        "the battery discharged beyond max_cycles_per_day in %,d of the intervals; see the ledger's flag column.",
                        pair.totals().overCycleLimitIntervals()));
        remark(
                result,
                remarks,
                pair -> pair.totals().site().overLimitIntervals() > 0,
                pair -> String.format(
                        Locale.ROOT,
                        "the site went over a limit of the grid in %,d of the intervals, and in %,d with no battery; see the ledger's flag column.",
                        pair.totals().site().overLimitIntervals(),
                        pair.totals().bareSite().overLimitIntervals()));
        remark(
                result,
                remarks,
                pair -> pair.totals().standInIntervals() > 0,
                pair -> String.format(
                        Locale.ROOT,
                        "%,d of the rows are booked on a stand-in for a value that has not come; see the ledger's flag column.",
                        pair.totals().standInIntervals()));
        remark(
                result,
                remarks,
                pair -> pair.pair().battery().telemetry(),
                pair -> String.format(
                        Locale.ROOT,
                        "telemetry %s the level by %s in all, which the profit does not price; %,d of the intervals had no reading.",
                        pair.totals().levelCorrectionMwh() < 0 ? "lowered" : "raised",
                        energy(Math.abs(pair.totals().levelCorrectionMwh())),
                        pair.totals().noTelemetryIntervals()));
        if (result.settings().markets().isSequential()) {
            remarks.add(PerfectForesight.SEQUENTIAL);
        } else if (result.settings().tradesTheSite()) {
            remarks.add(PerfectForesight.ON_A_TRADED_SITE);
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
        return remarks.all();
    }

    private static void remark(
            RunResult result, Notices remarks, Predicate<PairResult> applies, Function<PairResult, String> sentence) {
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
        return Units.amount(mwh, "Wh");
    }
}
