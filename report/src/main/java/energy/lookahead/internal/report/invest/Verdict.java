package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.life.Appraisal;
import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import java.util.OptionalDouble;

/** Says in a sentence or two whether a battery pays. */
final class Verdict {
    private Verdict() {}

    /** A household thinks of a bill and a payback, and not of an NPV. It has a load, and pays by the kWh. */
    static boolean isForAHousehold(InvestmentResult result) {
        Scenario scenario = result.scenario();
        return Amounts.of(scenario).price().isPerKwh()
                && scenario.grounds().origins().stream()
                        .anyMatch(origin -> origin.market().equals(Site.LOAD));
    }

    /** Of the pair with the highest NPV. */
    static String of(InvestmentResult result) {
        Appraisal best = result.ranked().get(0).appraisal();
        Amounts amounts = Amounts.of(result.scenario());
        boolean pays = best.life().npv() > 0;
        String opening = result.pairs().size() == 1
                ? pays ? "The battery pays." : "The battery does not pay."
                : pays ? name(best) + " pays best." : "No choice pays, and " + name(best) + " loses least.";
        return opening + " "
                + (isForAHousehold(result) ? forAHousehold(best.life(), amounts) : forAnInvestor(best.life(), amounts))
                + (pays ? "" : " " + breakEven(best, amounts));
    }

    static String name(Appraisal appraisal) {
        return appraisal.pair().battery().name() + " / "
                + appraisal.pair().strategy().name();
    }

    private static String forAnInvestor(Life life, Amounts amounts) {
        return "Its NPV is " + amounts.money(life.npv()) + " at "
                + Decimals.percent(life.terms().discountRate()) + " over " + Amounts.years(life.lengthYears())
                + ", on a capex of " + amounts.money(life.capex()) + ".";
    }

    private static String forAHousehold(Life life, Amounts amounts) {
        OptionalDouble payback = life.paybackYears();
        return "It costs " + amounts.money(life.capex()) + ", takes "
                + amounts.money(life.years().get(1).revenue()) + " off the bill in its first year, and "
                + (payback.isEmpty()
                        ? "has not paid for itself when its " + Amounts.years(life.lengthYears()) + " are up."
                        : "has paid for itself after " + Amounts.years(payback.getAsDouble()) + ".")
                + (payback.isEmpty() || life.npv() > 0
                        ? ""
                        : " That is too slow to earn "
                                + Decimals.percent(life.terms().discountRate()) + " a year on the money.");
    }

    private static String breakEven(Appraisal appraisal, Amounts amounts) {
        double capex = appraisal.life().breakEvenCapex();
        return capex <= 0
                ? "It would not pay even as a gift."
                : "It would break even at " + amounts.money(capex) + ", or "
                        + amounts.perKilo(appraisal.breakEvenCapexPerMwh(), "kWh") + ".";
    }
}
