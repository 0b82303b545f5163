package energy.lookahead.internal.scenario.life;

import static energy.lookahead.internal.scenario.yaml.Key.key;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.ageing.FleetAgeing;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.prices.ArrivingPrices;
import energy.lookahead.internal.publisher.prices.PriceSource;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Quantity;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import energy.lookahead.internal.study.economics.Investment;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code investment} section. */
public final class InvestmentSection {
    private static final Keys<Investment.Renewal> RENEWAL = Keys.of(
            "renewal",
            key("below_health", Quantity.SHARE, "Cells are added at a year's end if the health is below this.")
                    .required()
                    .from(Investment.Renewal::belowHealth),
            key("to_health", Quantity.SHARE, "The health that the new cells restore.")
                    .or(1.0)
                    .from(Investment.Renewal::toHealth),
            key("cost_per_kwh", Quantity.PRICE, "The cost of each kWh that is added.")
                    .required()
                    .from(renewal -> perKilo(renewal.costPerMwh(), "/kWh")));

    private static final Keys<Investment.Costs> COSTS = Keys.of(
            "costs",
            key("capex_per_kwh", Quantity.PRICE, "The cost of each kWh of capacity.")
                    .or(0.0)
                    .from(costs -> perKilo(costs.capexPerMwh(), "/kWh")),
            key("capex_per_kw", Quantity.PEAK_CHARGE, "The cost of each kW of discharge.")
                    .or(0.0)
                    .from(costs -> perKilo(costs.capexPerMw(), "/kW")),
            key("capex", Quantity.MONEY, "A cost that does not depend on the size.")
                    .or(0.0)
                    .from(Investment.Costs::fixedCapex),
            key("opex_share", Quantity.SHARE, "Each year's running cost, as a share of the capex.")
                    .or(0.0)
                    .from(costs -> Percentages.written(costs.opexShare())),
            key("opex_per_year", Quantity.MONEY, "A further running cost of each year.")
                    .or(0.0)
                    .from(Investment.Costs::opexPerYear));

    public static final Keys<Investment> KEYS = Keys.<Investment>of(
                    "investment",
                    key("years", Quantity.NUMBER, "The longest life.").or(15).from(Investment::years),
                    key("discount_rate", Quantity.SHARE, "The real rate at which money is discounted.")
                            .or(0.07)
                            .from(terms -> Percentages.written(terms.discountRate())))
            .and(COSTS, Investment::costs)
            .and(key(
                            "revenue_change_per_year",
                            Form.many(Quantity.SHARE),
                            "The change of revenue from the second year on, or a list of factors, one a year.")
                    .or(0.0)
                    .from(InvestmentSection::resolvedRevenue))
            .and(key("auxiliary_kw", Quantity.POWER, "The draw of cooling and controls, bought at the buy price.")
                    .or(0.0)
                    .from(terms -> BigDecimal.valueOf(terms.auxiliaryMw())
                            .movePointRight(3)
                            .doubleValue()))
            .and(key("max_cycles_per_year", Quantity.NUMBER, "The most full cycles that a warranty allows in a year.")
                    .from(terms -> terms.hasWarranty() ? terms.maxCyclesPerYear() : null))
            .and(key("renewal", RENEWAL, "When new cells are added.")
                    .from(terms ->
                            terms.renews() ? RENEWAL.resolved(terms.renewal()).inline() : null))
            .and(key("salvage", Quantity.MONEY, "What the battery is worth as its life ends.")
                    .or(0.0)
                    .from(Investment::salvage))
            .and(key(
                            "wear_cost",
                            Form.words(Investment.Wear.class),
                            "given takes the battery's own, and best finds the one with the highest NPV.")
                    .or(Investment.Wear.GIVEN)
                    .from(Investment::wear));

    /** Follows a message that says that the costs are missing. */
    public static final String COST_RANGES =
            "there is no default, as prices move fast. In 2025, turnkey systems cost 73 USD a kWh in China, 177 in Europe and 219 in the US (BNEF),"
                    + " or in the US 241 a kWh plus 372 a kW (NREL), and their opex was 2 to 4% a year. Write, for example, investment: {capex_per_kwh: 180, opex_share: 2%}";

    /** A cost for each kWh or kW above this amount may have been meant for each MWh or MW. */
    private static final double DEAREST_PER_KILO = 5_000;

    /** Such a cost is refused only if it is also above the price of so many MWh, so that costs in yen or won pass. */
    private static final double MOST_MWH_PER_KILO = 100;

    private static final int SAMPLED_PRICES = 2_000;
    private static final double LARGEST_FACTOR = 10;

    private final Section section;
    private final DoubleSupplier usualPrice;
    private final Notices notices;

    private InvestmentSection(Section section, DoubleSupplier usualPrice, Notices notices) {
        this.section = section;
        this.usualPrice = usualPrice;
        this.notices = notices;
    }

    /** It is empty if the scenario has no such section. {@code prices} only shows how large the run's currency is. */
    public static Optional<Investment> read(
            Section scenario, PriceSource prices, Timeline timeline, FleetAgeing ageing, Notices notices) {
        DoubleSupplier usualPrice = () -> prices instanceof ArrivingPrices
                ? Double.POSITIVE_INFINITY
                : DoubleStream.generate(prices.open(timeline, 1))
                        .limit(Math.min(SAMPLED_PRICES, timeline.intervals()))
                        .map(Math::abs)
                        .average()
                        .orElseThrow();
        return scenario.find("investment")
                .map(block ->
                        new InvestmentSection(block.block(KEYS), usualPrice, notices.about("investment")).read(ageing));
    }

    private Investment read(FleetAgeing ageing) {
        if (Stream.of("capex_per_kwh", "capex_per_kw", "capex").noneMatch(section::has)) {
            throw section.self().error("investment needs capex_per_kwh, capex_per_kw or capex; " + COST_RANGES);
        }
        int years = section.count("years");
        return section.build(() -> {
            Require.between("years", years, 1, Investment.MOST_YEARS);
            return new Investment(
                    years,
                    Percentages.read(section, "discount_rate", 1),
                    new Investment.Costs(
                            unitCost(section, "capex_per_kwh", "Wh"),
                            unitCost(section, "capex_per_kw", "W"),
                            amount(section, "capex"),
                            opexShare(),
                            amount(section, "opex_per_year")),
                    revenueFactors(years),
                    amount(section, "auxiliary_kw"),
                    section.number("max_cycles_per_year", Double.POSITIVE_INFINITY),
                    section.has("renewal")
                            ? renewal(section.block("renewal", RENEWAL), ageing)
                            : Investment.Renewal.NONE,
                    section.number("salvage"),
                    section.oneOf("wear_cost", Investment.Wear.class));
        });
    }

    private double opexShare() {
        amount(section, "opex_share");
        return Percentages.read(section, "opex_share", Percentages.LARGEST_YEARLY);
    }

    /** The message gives the value as it was written, since a key in kW or kWh is read into MW or MWh. */
    private static double amount(Section block, String key) {
        double amount = block.number(key);
        if (!(amount >= 0 && amount < Investment.LARGEST_AMOUNT)) {
            throw block.get(key)
                    .error(key + " is " + block.get(key).text() + " but must be 0 or more"
                            + (amount < 0 ? "" : ", and under a trillion"));
        }
        return amount;
    }

    /** For each MWh or MW. A value that states its unit is never doubted. */
    private double unitCost(Section block, String key, String unit) {
        double perMega = amount(block, key);
        double perKilo = perMega / 1000;
        if (perMega == 0 || block.get(key).text().matches("(?i).*wh?")) {
            return perMega;
        }
        String text = block.get(key).text();
        if (perKilo > DEAREST_PER_KILO && perKilo > MOST_MWH_PER_KILO * usualPrice.getAsDouble()) {
            throw block.get(key)
                    .error(key + " is " + text + ", which looks like a cost per M" + unit + "; write "
                            + Decimals.plain(perKilo / 1000) + ", or state the unit, as in " + text + "/M" + unit
                            + " or " + text + "/k" + unit);
        } else if (perKilo < 1) {
            notices.warn(key + " is " + text + ", which looks like a cost per " + unit + "; if it is right, write "
                    + text + "/k" + unit + ".");
        }
        return perMega;
    }

    private List<Double> revenueFactors(int years) {
        String key = "revenue_change_per_year";
        if (!section.has(key) || section.get(key).isText()) {
            double change = Percentages.read(section, key, Percentages.LARGEST_YEARLY);
            Require.that(change >= -1 && change <= 1, key, "must be from -100% to 100%");
            return IntStream.range(0, years)
                    .mapToObj(year -> StrictMath.pow(1 + change, year))
                    .toList();
        }
        List<Double> factors = section.list(key).stream().map(Value::number).toList();
        Require.that(
                factors.size() >= years,
                key,
                "lists " + factors.size() + " factors, but needs one for each of the " + years + " years");
        Require.that(
                factors.stream().limit(1).allMatch(first -> first > 0)
                        && factors.stream().allMatch(factor -> factor >= 0 && factor <= LARGEST_FACTOR),
                key,
                "as a list holds factors on the revenue from 0 to 10, such as [1, 0.9, 0.85], and not changes");
        if (factors.size() > years) {
            notices.add(key + " lists " + factors.size() + " factors, of which the first " + years + " are used.");
        }
        return factors.subList(0, years);
    }

    private Investment.Renewal renewal(Section block, FleetAgeing ageing) {
        if (!block.has("cost_per_kwh")) {
            throw block.self().error("renewal needs cost_per_kwh; " + COST_RANGES);
        }
        double below = Percentages.health(block, "below_health");
        for (Ageing model : ageing.models()) {
            block.check(() -> Require.that(
                    model.equals(Ageing.NONE) || below >= model.endHealth(),
                    "below_health",
                    "is under the end_health of " + Decimals.percent(model.endHealth())
                            + ", so the life would end before any renewal; raise below_health, or lower end_health"));
        }
        return block.build(() -> new Investment.Renewal(
                below, Percentages.health(block, "to_health"), unitCost(block, "cost_per_kwh", "Wh")));
    }

    /** A steady change is written as a percentage and not as a list, so that the resolved scenario also holds for another number of years. */
    private static Object resolvedRevenue(Investment terms) {
        List<Double> factors = terms.revenueFactors();
        double change = factors.size() == 1 ? 0 : Double.parseDouble(Decimals.rounded(factors.get(1) - 1, 12));
        return change <= 1
                        && IntStream.range(0, factors.size())
                                .allMatch(year -> factors.get(year) == StrictMath.pow(1 + change, year))
                ? Percentages.written(change)
                : factors;
    }

    private static String perKilo(double perMega, String unit) {
        return BigDecimal.valueOf(perMega).movePointLeft(3).stripTrailingZeros().toPlainString() + unit;
    }
}
