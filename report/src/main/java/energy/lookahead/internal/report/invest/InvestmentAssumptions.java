package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.economics.Investment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** What the value of a life rests on, beyond what a run does. */
public final class InvestmentAssumptions {
    private InvestmentAssumptions() {}

    public static List<Assumptions.Line> lines(Scenario scenario, Investment terms) {
        Amounts amounts = Amounts.of(scenario);
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put(
                "money",
                "real, before tax and debt; discounted at " + Decimals.percent(terms.discountRate())
                        + " a year, over at most " + Amounts.years(terms.years()));
        lines.put("capex", capex(terms.costs(), amounts));
        lines.put("opex", opex(terms, amounts));
        lines.put("revenue", revenue(terms.revenueFactors()));
        if (terms.hasWarranty()) {
            lines.put("warranty", "at most " + Decimals.plain(terms.maxCyclesPerYear()) + " cycles a year");
        }
        if (terms.renews()) {
            Investment.Renewal renewal = terms.renewal();
            lines.put(
                    "renewal",
                    "below " + Decimals.percent(renewal.belowHealth()) + " health, back to "
                            + Decimals.percent(renewal.toHealth()) + ", at "
                            + amounts.perKilo(renewal.costPerMwh(), "kWh"));
        }
        if (terms.salvage() != 0) {
            lines.put("salvage", amounts.money(terms.salvage()));
        }
        lines.put(
                "wear",
                (terms.wear() == Investment.Wear.BEST
                                ? "the cost with the highest NPV, in the place of the battery's own"
                                : "the battery's own cost")
                        + "; it steers the dispatch, and is not cash");
        return lines.entrySet().stream()
                .map(line -> new Assumptions.Line(line.getKey(), line.getValue()))
                .toList();
    }

    private static String capex(Investment.Costs costs, Amounts amounts) {
        StringJoiner parts = new StringJoiner(" plus ").setEmptyValue("none");
        addUnlessZero(parts, costs.capexPerMwh(), amounts.perKilo(costs.capexPerMwh(), "kWh"));
        addUnlessZero(parts, costs.capexPerMw(), amounts.perKilo(costs.capexPerMw(), "kW"));
        addUnlessZero(parts, costs.fixedCapex(), amounts.money(costs.fixedCapex()));
        return parts.toString();
    }

    private static String opex(Investment terms, Amounts amounts) {
        Investment.Costs costs = terms.costs();
        StringJoiner parts = new StringJoiner(" plus ").setEmptyValue("none");
        addUnlessZero(parts, costs.opexShare(), Decimals.percent(costs.opexShare()) + " of the capex a year");
        addUnlessZero(parts, costs.opexPerYear(), amounts.money(costs.opexPerYear()) + " a year");
        addUnlessZero(parts, terms.auxiliaryMw(), "a steady draw of " + Units.amount(terms.auxiliaryMw(), "W"));
        return parts.toString();
    }

    private static void addUnlessZero(StringJoiner parts, double value, String words) {
        if (value != 0) {
            parts.add(words);
        }
    }

    private static String revenue(List<Double> factors) {
        return factors.stream().allMatch(factor -> factor == 1)
                ? "what these prices give, in every year"
                : "what these prices give, times " + Decimals.rounded(factors.get(0), 2) + " in year 1 and "
                        + Decimals.rounded(factors.get(factors.size() - 1), 2) + " in year " + factors.size();
    }

    /** What every reader of an NPV must be told. */
    public static List<Notice> cautions(Scenario scenario) {
        Notices notices = new Notices();
        notices.add(
                "Past prices are no forecast. Spreads and tariffs change, and each battery that is built narrows the spreads for the others.");
        long ageless = IntStream.range(0, scenario.fleet().batteries().size())
                .filter(battery -> scenario.grounds().ageing().of(battery).equals(Ageing.NONE))
                .count();
        if (ageless > 0) {
            notices.warn((scenario.grounds().ageing().isNone() ? "no battery has" : ageless + " of the batteries lack")
                    + " the key ageing. A battery without it never fades, which overstates its NPV.");
        }
        if (!scenario.grounds().ageing().isNone()) {
            notices.add(
                    "No ageing model has the knee at which old cells fade fast, so the last years are the least sure.");
        }
        return notices.all();
    }
}
