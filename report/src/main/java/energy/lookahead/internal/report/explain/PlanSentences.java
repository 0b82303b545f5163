package energy.lookahead.internal.report.explain;

import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.study.explain.Explanation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** What a plan expected of the explained interval, and what it meant the energy for. */
record PlanSentences(Explanation explanation, Phrases words, PlanReading reading) {
    private int interval() {
        return explanation.interval();
    }

    /** Such as "the plan of 16:00, which was made because a new forecast had come". */
    String origin() {
        return reading.plan().isBid()
                ? "the plan that it made at " + words.time(reading.madeAt()) + " for the day-ahead gate"
                : "the " + (reading.isByRule() ? "threshold rule's " : "") + "plan of " + words.time(reading.madeAt())
                        + ", which was made because " + Phrases.reasons(reading.plan());
    }

    String expectation() {
        double forecast = reading.forecastOf(interval());
        String issued = "The forecast issued at " + words.time(reading.forecastIssued());
        if (Double.isNaN(forecast)) {
            return issued + " did not reach this interval, so the plan took " + words.price(reading.plannedPrice())
                    + " from recent days.";
        }
        return issued + " put " + priceName()
                + "this interval at " + words.price(forecast)
                + (words.price(reading.plannedPrice()).equals(words.price(forecast))
                        ? ""
                        : ", and " + adjustment() + " made that " + words.price(reading.plannedPrice()))
                + ".";
    }

    /** Empty for the price that the explanation opens with. */
    private String priceName() {
        if (reading.series().equals(explanation.settings().markets().last())) {
            return "";
        }
        return reading.series().equals(Retail.BUY) ? "the import price of " : "the day-ahead price of ";
    }

    private String adjustment() {
        Plan plan = reading.plan();
        if (plan.isBid()) {
            return "the mean over its product";
        } else if (plan.curve() != null) {
            return "what the bids had learned of its errors";
        }
        return plan.correction() == Strategy.Correction.NONE
                ? "the strategy's decay"
                : "the correction " + plan.correction().name().toLowerCase(Locale.ROOT);
    }

    /** How far ahead a price could still matter. A curve and the threshold rule have no such horizon. */
    List<String> provenHorizon() {
        OptionalInt end = explanation.decision().provenEnd();
        if (end.isPresent()) {
            return List.of("The proven horizon is "
                    + Decimals.rounded(explanation.provenHours().orElseThrow(), 2) + " h: no price from "
                    + words.time(end.getAsInt()) + " on could have made another step better.");
        }
        return reading.isByRule() || explanation.decision().basis() == Decision.Basis.CURVE
                ? List.of()
                : List.of("No horizon is proven: prices after the plan's end, at "
                        + words.time(reading.madeAt() + reading.netExportMwh().length)
                        + ", might have changed this step.");
    }

    List<String> purpose() {
        double stepMwh = reading.stepOf(interval());
        List<PlanReading.Counterpart> later = reading.counterparts();
        List<String> sentences = new ArrayList<>();
        if (!words.readAlike(stepMwh, explanation.entry().action().committedMwh())) {
            sentences.add("The plan's own step was to " + words.toDo(stepMwh) + ".");
        }
        if (stepMwh == 0) {
            OptionalInt next = reading.nextMove(interval());
            sentences.add(
                    next.isEmpty()
                            ? "The plan had no further trade before its end, at "
                                    + words.time(reading.madeAt() + reading.netExportMwh().length) + "."
                            : "The plan waited to " + (reading.stepOf(next.getAsInt()) < 0 ? "charge" : "discharge")
                                    + " at " + words.time(next.getAsInt())
                                    + outcome(List.of(new PlanReading.Counterpart(next.getAsInt(), 1))));
        } else if (!later.isEmpty()) {
            int first = later.get(0).interval();
            int last = later.get(later.size() - 1).interval();
            String some = last - first + 1 == later.size() ? "" : later.size() + " intervals from ";
            String opening = stepMwh < 0
                    ? "The energy was meant for "
                    : "The plan meant to recharge that energy " + (some.isEmpty() ? "from " : "in ");
            sentences.add(opening
                    + some
                    + words.span(first, last)
                    + (takesSurplus(later) ? ", out of the site's surplus." : outcome(later)));
        }
        if (reading.unmatchedShare() > 0) {
            String part = later.isEmpty()
                    ? "the energy"
                    : Decimals.rounded(100 * reading.unmatchedShare(), 0) + "% of the energy";
            String end = words.time(reading.madeAt() + reading.netExportMwh().length);
            sentences.add(
                    stepMwh < 0
                            ? "The plan kept " + part + " in store to its end, at " + end + "."
                            : "The plan did not recharge " + part + " before its end, at " + end + ".");
        }
        return sentences;
    }

    /** Whether the plan charges in these intervals with no import, so that their prices say little. */
    private boolean takesSurplus(List<PlanReading.Counterpart> intervals) {
        return intervals.stream()
                .map(PlanReading.Counterpart::interval)
                .allMatch(of -> reading.stepOf(of) < 0
                        && words.readAlike(Math.max(0, reading.netLoadOf(of) - reading.stepOf(of)), 0));
    }

    /** The end of a sentence about these intervals, and a sentence on what came true. */
    private String outcome(List<PlanReading.Counterpart> intervals) {
        double forecast = mean(intervals, reading::forecastOf);
        double price = mean(intervals, of -> explanation.truePrice(reading.series(), of));
        String mean = intervals.size() > 1 ? "mean " : "";
        return (Double.isNaN(forecast) ? "." : ", at a " + mean + "forecast of " + words.price(forecast) + ".")
                + (Double.isNaN(price) ? "" : " The " + mean + "price then came out at " + words.price(price) + ".");
    }

    private static double mean(List<PlanReading.Counterpart> intervals, IntToDoubleFunction price) {
        return intervals.stream()
                        .mapToDouble(each -> each.share() * price.applyAsDouble(each.interval()))
                        .sum()
                / intervals.stream().mapToDouble(PlanReading.Counterpart::share).sum();
    }

    /** The explained interval, and the later ones that the sentences name. Of many, it has those with the largest shares. */
    TextTable table(int mostRows) {
        Stream<Integer> later = reading.counterparts().isEmpty() && reading.stepOf(interval()) == 0
                ? reading.nextMove(interval()).stream().boxed()
                : reading.counterparts().stream()
                        .sorted(Comparator.comparingDouble(each -> -each.share()))
                        .map(PlanReading.Counterpart::interval);
        String power = words.units.power();
        boolean onSite = explanation.entry().metered() != null;
        List<String> header = new ArrayList<>(
                List.of("interval", "forecast", "true price", "planned " + power, "delivered " + power));
        header.addAll(onSite ? List.of("forecast net load", "true net load") : List.of());
        TextTable table = new TextTable(1, header);
        Stream.concat(Stream.of(interval()), later.limit(mostRows - 1))
                .sorted()
                .forEach(of -> table.add(List.of(
                                words.time(of),
                                words.price(reading.forecastOf(of)),
                                words.price(explanation.truePrice(reading.series(), of)),
                                words.flow(reading.stepOf(of)),
                                words.flow(explanation.deliveredMwh(of)),
                                words.flow(reading.netLoadOf(of)),
                                words.flow(explanation.netLoadMwh(of)))
                        .subList(0, header.size())));
        return table;
    }
}
