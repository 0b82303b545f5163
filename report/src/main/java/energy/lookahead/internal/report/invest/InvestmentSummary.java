package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.report.Assumptions;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.TextTable;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.life.Appraisal;
import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import energy.lookahead.internal.study.result.ForecastError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The short account of an investment: what it rests on, its figures, the best pair's years, and the verdict. */
public final class InvestmentSummary {
    private static final int MOST_ROWS = 40;
    private static final int MOST_PAIRS_REMARKED = 4;

    private InvestmentSummary() {}

    public static String text(InvestmentResult result) {
        Appraisal best = result.ranked().get(0).appraisal();
        return scope(result) + "\n\n" + Assumptions.text(assumptions(result)) + "\n" + table(result, MOST_ROWS) + "\n"
                + (result.pairs().size() == 1 ? "" : "The years of " + Verdict.name(best) + ":\n")
                + yearTable(result, best.life()) + "\n" + Verdict.of(result) + "\n" + Notice.lines(remarks(result));
    }

    static String scope(InvestmentResult result) {
        RunSettings settings = result.scenario().settings();
        List<String> names = result.priceYears();
        return settings.title() + ": a life of up to "
                + Amounts.years(result.terms().years()) + ", on the prices of " + names.get(0)
                + (names.size() == 1 ? "" : " to " + names.get(names.size() - 1) + " in turn")
                + (settings.currency().isEmpty() ? "" : ", in " + settings.currency());
    }

    static List<Assumptions.Line> assumptions(InvestmentResult result) {
        Scenario scenario = result.scenario();
        return Stream.of(
                        Assumptions.of(
                                scenario.settings(),
                                scenario.grounds(),
                                market -> new ForecastError(Double.NaN, Double.NaN),
                                scenario.fleet().pairs()),
                        InvestmentAssumptions.lines(scenario, result.terms()))
                .flatMap(List::stream)
                .toList();
    }

    /** The highest NPV first. */
    static TextTable table(InvestmentResult result, int mostRows) {
        Amounts amounts = Amounts.of(result.scenario());
        TextTable table = new TextTable(
                2,
                List.of(
                        "battery",
                        "strategy",
                        "NPV",
                        "IRR",
                        "payback",
                        "life",
                        "LCOS/" + amounts.price().energy(),
                        "capex",
                        "break-even capex"));
        result.ranked().stream()
                .limit(mostRows)
                .map(InvestmentResult.Examined::appraisal)
                .forEach(appraisal -> {
                    Life life = appraisal.life();
                    table.add(List.of(
                            appraisal.pair().battery().name(),
                            appraisal.pair().strategy().name(),
                            Amounts.whole(life.npv()),
                            Amounts.rates(life.internalRates()),
                            Amounts.payback(life.paybackYears()),
                            Amounts.years(life.lengthYears()),
                            amounts.priceNumber(life.lcosPerMwh().orElse(Double.NaN)),
                            Amounts.whole(life.capex()),
                            Amounts.whole(life.breakEvenCapex())));
                });
        return table;
    }

    static TextTable yearTable(InvestmentResult result, Life life) {
        Amounts amounts = Amounts.of(result.scenario());
        Map<String, Function<Life.Year, String>> use = new LinkedHashMap<>();
        if (result.priceYears().size() > 1) {
            use.put("prices", year -> year.use().prices());
        }
        use.put("health", year -> Figures.percent(year.health(), 1));
        use.put("cycles", year -> Amounts.whole(year.use().cycles()));
        use.put(
                "wear/" + amounts.price().energy(),
                year -> amounts.priceNumber(year.use().wearCostPerMwh()));
        if (result.terms().hasWarranty()) {
            use.put(
                    "one more cycle",
                    year -> Figures.formatted("%,.2f", year.use().worthOfACycle()));
        }
        use.put(Verdict.isForAHousehold(result) ? "saving" : "revenue", year -> Amounts.whole(year.revenue()));
        use.put("opex", year -> Amounts.whole(year.opex()));
        TextTable table = new TextTable(1, row("year", use.keySet().stream(), "capex", "cash flow"));
        life.years()
                .forEach(year -> table.add(row(
                        String.valueOf(year.number()),
                        use.values().stream().map(cell -> year.number() == 0 ? "" : cell.apply(year)),
                        year.capex() == 0 ? "" : Amounts.whole(year.capex()),
                        Amounts.whole(year.cashFlow()))));
        return table;
    }

    private static List<String> row(String year, Stream<String> use, String capex, String cashFlow) {
        return Stream.of(Stream.of(year), use, Stream.of(capex, cashFlow))
                .flatMap(cells -> cells)
                .toList();
    }

    static List<Notice> remarks(InvestmentResult result) {
        Scenario scenario = result.scenario();
        Notices remarks = new Notices();
        result.ranked().stream()
                .limit(MOST_PAIRS_REMARKED)
                .forEach(pair -> remarks.addAll(new LifeRemarks(pair.appraisal(), Amounts.of(scenario)).all()));
        remarks.addAll(InvestmentAssumptions.cautions(scenario));
        Timeline timeline = scenario.settings().timeline();
        if (!result.pricesEnd().equals(timeline.end())) {
            remarks.add("The prices from " + timeline.shown(result.pricesEnd()) + " on are not used, as "
                    + (result.priceYears().size() == result.terms().years()
                            ? "the life has ended by then."
                            : "they make no whole year."));
        }
        remarks.addAll(scenario.grounds().notices());
        remarks.addAll(scenario.settings().notices());
        if (result.pairs().size() > MOST_ROWS) {
            remarks.add("The table shows the best pairs; investment.csv has them all.");
        }
        return remarks.all();
    }
}
