package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.study.life.Appraisal;
import energy.lookahead.internal.study.life.Life;
import energy.lookahead.internal.study.life.WearCost;
import energy.lookahead.internal.study.life.WearCurve;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Whole sentences on what is out of the ordinary in one life. Each follows the pair's name. */
public record LifeRemarks(Appraisal appraisal, Amounts amounts) {
    /** A forecast that is learned needs a day or two of prices, which is not worth a remark. */
    private static final double USUAL_IDLE_HOURS = 72;

    public List<Notice> all() {
        String name = Verdict.name(appraisal) + ": ";
        Notices remarks = new Notices();
        brokenWarranty().ifPresent(sentence -> remarks.warn(name + sentence));
        Stream.of(wear(), earlyEnd(), renewals(), warranty(), relapse(), severalRates(), idle())
                .flatMap(Optional::stream)
                .forEach(sentence -> remarks.add(name + sentence));
        return remarks.all();
    }

    private Life life() {
        return appraisal.life();
    }

    private Optional<String> wear() {
        WearCurve curve = appraisal.wearCurve();
        return curve.withNoWearCost()
                .map(none ->
                        bestWear(none) + curve.byCapex().map(this::ruleOfThumb).orElse(""));
    }

    private String bestWear(WearCurve.Point none) {
        WearCost wear = life().wear();
        if (wear.firstPerMwh() == 0) {
            return "the best wear cost is 0, as no higher one raises the NPV.";
        }
        String rise = wear.rises() ? " in year 1, rising by " + Decimals.percent(wear.risePerYear()) + " a year" : "";
        return "the best wear cost is " + amounts.price(wear.firstPerMwh()) + rise + ". Its NPV is "
                + amounts.money(life().npv() - none.npv()) + " higher than with no wear cost.";
    }

    private String ruleOfThumb(WearCurve.Point byCapex) {
        return " The capex over the datasheet's cycles, "
                + amounts.price(byCapex.wear().firstPerMwh()) + ", would lose "
                + amounts.money(life().npv() - byCapex.npv()) + " of the NPV.";
    }

    private Optional<String> earlyEnd() {
        if (life().lengthYears() >= life().terms().years()) {
            return Optional.empty();
        }
        return Optional.of(
                "the life ends after " + Amounts.years(life().lengthYears()) + ", when the health is down to "
                        + Decimals.percent(appraisal.ageing().endHealth()) + ".");
    }

    private Optional<String> renewals() {
        List<String> renewed = life().years().stream()
                .filter(year -> year.renewedHealth() > year.health())
                .map(year -> String.valueOf(year.number()))
                .toList();
        if (renewed.isEmpty()) {
            return Optional.empty();
        }
        String overused = life().oldestHealth() < appraisal.ageing().endHealth()
                ? " The first cells stay in use down to " + Figures.percent(life().oldestHealth(), 0)
                        + " of their capacity, which is past their end_health."
                : "";
        return Optional.of("cells are added after " + (renewed.size() == 1 ? "year " : "the years ")
                + String.join(", ", renewed) + "." + overused);
    }

    private Optional<String> warranty() {
        List<Life.Year> bound = life().years().stream()
                .filter(year -> year.use().worthOfACycle() > 0)
                .toList();
        if (!life().terms().hasWarranty() || brokenWarranty().isPresent()) {
            return Optional.empty();
        } else if (bound.isEmpty()) {
            return Optional.of("the warranty's limit is never reached, so one more cycle would be worth nothing.");
        }
        Life.Year first = bound.get(0);
        return Optional.of("the warranty's limit binds in " + bound.size() + " of the years. In year " + first.number()
                + ", one more cycle would be worth "
                + amounts.named(Figures.formatted("%,.2f", first.use().worthOfACycle()))
                + (life().wear().firstPerMwh() > 0 ? " beyond its wear cost." : "."));
    }

    private Optional<String> brokenWarranty() {
        return life().years().stream()
                .filter(year -> year.use().overWarranty())
                .findFirst()
                .map(
                        year -> "the warranty is broken, first in year " + year.number()
                                + ". No wear cost holds the cycles down, since a rule, a schedule or an activation makes them; try max_cycles_per_day.");
    }

    private Optional<String> relapse() {
        double payback = life().paybackYears().orElse(Double.POSITIVE_INFINITY);
        double sum = 0;
        for (Life.Year year : life().years()) {
            sum += year.cashFlow();
            if (year.number() > payback && sum < 0) {
                return Optional.of("the payback does not last, as the costs of year " + year.number()
                        + " make the running sum negative again.");
            }
        }
        return Optional.empty();
    }

    private Optional<String> severalRates() {
        return life().internalRates().size() > 1
                ? Optional.of("the cash flow changes its sign more than once and has several IRRs, so go by the NPV.")
                : Optional.empty();
    }

    private Optional<String> idle() {
        return life().years().stream()
                .map(Life.Year::use)
                .filter(use -> use.idleHours() > USUAL_IDLE_HOURS)
                .findFirst()
                .map(use -> "no forecast covers " + Amounts.whole(use.idleHours()) + " hours of " + use.prices()
                        + ", so the battery has no plan then.");
    }
}
