package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.Scenario;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * Writes an investment's figures for people.
 *
 * @param currency empty if the prices name none
 * @param price the energy that a price is for
 */
public record Amounts(String currency, Units.Price price) {
    public static Amounts of(Scenario scenario) {
        return new Amounts(
                scenario.settings().currency(),
                Units.Price.of(scenario.settings(), scenario.fleet().batteries().stream()));
    }

    /** In whole money. */
    public static String whole(double amount) {
        return Figures.formatted("%,.0f", Math.rint(amount) + 0.0);
    }

    String money(double amount) {
        return named(whole(amount));
    }

    String named(String number) {
        return (number + " " + currency).strip();
    }

    /** For a table, whose heading names the unit. */
    String priceNumber(double perMwh) {
        return Figures.formatted(price.isPerKwh() ? "%,.3f" : "%,.1f", perMwh / price.factor());
    }

    String price(double perMwh) {
        return named(priceNumber(perMwh)) + " a " + price.energy();
    }

    /** A cost of building, which is always quoted by the kWh or the kW. */
    String perKilo(double perMega, String unit) {
        return named(Figures.formatted(Math.abs(perMega) < 10_000 ? "%,.2f" : "%,.0f", perMega / 1000)) + " a " + unit;
    }

    public static String years(double years) {
        String number = Decimals.rounded(years, 1);
        return number + (number.equals("1") ? " year" : " years");
    }

    public static String payback(OptionalDouble years) {
        return years.isPresent() ? years(years.getAsDouble()) : "never";
    }

    public static String rates(List<Double> internalRates) {
        return internalRates.isEmpty()
                ? "none"
                : internalRates.stream().map(rate -> Figures.percent(rate, 1)).collect(Collectors.joining(" or "));
    }
}
