package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.report.html.Page;
import energy.lookahead.internal.study.life.Appraisal;
import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import energy.lookahead.internal.study.life.Sensitivities;
import energy.lookahead.internal.study.life.WearCost;
import energy.lookahead.internal.study.life.WearCurve;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The data of an investment's {@code report.html}, which {@code invest.js} draws. */
final class InvestmentReport {
    private static final int MOST_TABLE_ROWS = 300;
    private static final int MOST_PAIRS = 24;

    /** {@code pairs} has the highest NPV first. */
    record Data(
            String scope,
            String answer,
            List<Assumptions.Line> assumptions,
            List<Notice> remarks,
            String currency,
            Units.Price price,
            boolean forAHousehold,
            List<PairView> pairs,
            TextTable.Cells table) {}

    /** {@code figures} each have a label, a value and a remark. {@code endHealth} is null for a battery that does not age. */
    record PairView(
            String name,
            double npv,
            List<List<String>> figures,
            List<Life.Year> years,
            WearCost wear,
            @Nullable Double endHealth,
            TextTable.Cells yearTable,
            List<WearCurve.Point> estimatedWear,
            List<WearCurve.Point> runWear,
            Sensitivities sensitivities) {}

    private InvestmentReport() {}

    static void write(InvestmentResult result, Path folder) {
        Amounts amounts = Amounts.of(result.scenario());
        Page.write(
                folder,
                "invest.js",
                new Data(
                        InvestmentSummary.scope(result),
                        Verdict.of(result),
                        InvestmentSummary.assumptions(result),
                        InvestmentSummary.remarks(result),
                        amounts.currency(),
                        amounts.price(),
                        Verdict.isForAHousehold(result),
                        result.ranked().stream()
                                .limit(MOST_PAIRS)
                                .map(pair -> view(result, pair, amounts))
                                .toList(),
                        InvestmentSummary.table(result, MOST_TABLE_ROWS).cells()));
    }

    private static PairView view(InvestmentResult result, InvestmentResult.Examined examined, Amounts amounts) {
        Appraisal appraisal = examined.appraisal();
        Life life = appraisal.life();
        return new PairView(
                Verdict.name(appraisal),
                life.npv(),
                Verdict.isForAHousehold(result) ? forAHousehold(appraisal, amounts) : forAnInvestor(appraisal, amounts),
                life.years(),
                life.wear(),
                appraisal.ageing().equals(Ageing.NONE)
                        ? null
                        : appraisal.ageing().endHealth(),
                InvestmentSummary.yearTable(result, life).cells(),
                appraisal.wearCurve().estimated(),
                appraisal.wearCurve().run(),
                examined.sensitivities());
    }

    private static List<List<String>> forAnInvestor(Appraisal appraisal, Amounts amounts) {
        Life life = appraisal.life();
        return List.of(
                List.of(
                        "NPV",
                        amounts.money(life.npv()),
                        "at " + Decimals.percent(life.terms().discountRate()) + " over "
                                + Amounts.years(life.lengthYears())),
                List.of("IRR", Amounts.rates(life.internalRates()), "real, before tax"),
                List.of(
                        "Payback",
                        Amounts.payback(life.paybackYears()),
                        "discounted: " + Amounts.payback(life.discountedPaybackYears())),
                List.of(
                        "LCOS",
                        amounts.named(amounts.priceNumber(life.lcosPerMwh().orElse(Double.NaN))),
                        "a " + amounts.price().energy() + " exported, with charging"),
                breakEven("Break-even capex", appraisal, amounts));
    }

    private static List<List<String>> forAHousehold(Appraisal appraisal, Amounts amounts) {
        Life life = appraisal.life();
        return List.of(
                List.of(
                        "Pays for itself after",
                        Amounts.payback(life.paybackYears()),
                        "it lasts " + Amounts.years(life.lengthYears())),
                List.of("Off your bill", amounts.money(life.years().get(1).revenue()), "in the first year"),
                List.of(
                        life.npv() < 0 ? "You end up behind by" : "You end up ahead by",
                        amounts.money(Math.abs(life.npv())),
                        "against " + Decimals.percent(life.terms().discountRate()) + " interest (the NPV)"),
                breakEven("Worth paying up to", appraisal, amounts));
    }

    private static List<String> breakEven(String label, Appraisal appraisal, Amounts amounts) {
        return List.of(
                label,
                amounts.money(appraisal.life().breakEvenCapex()),
                amounts.perKilo(appraisal.breakEvenCapexPerMwh(), "kWh"));
    }
}
