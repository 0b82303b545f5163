package energy.lookahead.internal.marketdata.reading;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.Column;
import energy.lookahead.internal.marketdata.layout.Layout;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.values.Amount;
import energy.lookahead.internal.marketdata.values.DecimalMark;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import energy.lookahead.internal.marketdata.values.PriceUnit;
import energy.lookahead.internal.marketdata.values.Unit;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The numbers of one series in one table, in whole currency, MW and MWh; NaN where there is none. */
public record ValueColumn(double[] values, Unit unit) {
    static ValueColumn read(
            Layout layout,
            Column column,
            List<Entry> entries,
            ReadOptions options,
            Purpose purpose,
            Consumer<String> notices) {
        List<@Nullable Amount> amounts =
                entries.stream().<@Nullable Amount>map(ValueColumn::amount).toList();
        DecimalMark mark = options.decimalMark() != null
                ? options.decimalMark()
                : mark(entries, amounts, layout.table.commaSeparated());
        Unit unit = new UnitReader(layout, column, options, purpose)
                .read(options.unit() != null ? "" : unitOfRows(entries, amounts));
        // A scale for prices may be the user's own conversion. For power it is the size of the plant.
        boolean converts = options.unit() != null || options.scale() == null || unit instanceof EnergyUnit;
        BigDecimal factor = new BigDecimal(Decimals.plain(Objects.requireNonNullElse(options.scale(), 1.0)))
                .scaleByPowerOfTen(converts ? unit.exponent() : 0);
        if (options.unit() == null && unit.exponent() != 0 && unit instanceof PriceUnit) {
            notices.accept(Wording.quoted(column.title()) + " is in " + unit.label() + ", and is multiplied by "
                    + Decimals.plain(factor.doubleValue()) + " to give prices per MWh.");
        }
        double[] prices = new double[entries.size()];
        for (int i = 0; i < prices.length; i++) {
            Amount amount = amounts.get(i);
            prices[i] = amount == null ? Double.NaN : price(amount, mark, factor, entries.get(i));
        }
        return new ValueColumn(prices, unit);
    }

    private static @Nullable Amount amount(Entry entry) {
        if (Amount.isBlank(entry.value()) || Amount.isFailure(entry.value())) {
            return null;
        }
        Amount amount = Amount.of(entry.value());
        if (amount == null) {
            throw entry.error(
                    Wording.quoted(entry.value()) + " is not a price or other number; write one such as 42.5");
        }
        return amount;
    }

    private static double price(Amount amount, DecimalMark mark, BigDecimal factor, Entry entry) {
        if (!mark.fits(amount.number())) {
            throw entry.error(Wording.quoted(entry.value()) + " is not a number with a decimal "
                    + mark.name().toLowerCase(Locale.ROOT) + "; correct it, or decimal_mark");
        }
        // In decimal, so that 9.712 ct/kWh is exactly what 97.12 per MWh would be.
        double price = mark.parse(amount.number()).multiply(factor).doubleValue();
        if (Math.abs(price) > Require.MAX_PRICE) {
            throw entry.error(
                    Wording.quoted(entry.value()) + " is beyond any price; correct it, or choose another series");
        }
        return price;
    }

    /** One number that fits only one mark settles the column. 1.234 alone does not, unless commas separate the cells. */
    private static DecimalMark mark(List<Entry> entries, List<@Nullable Amount> amounts, boolean commaSeparated) {
        Entry point = null;
        Entry comma = null;
        Entry doubtful = null;
        for (int i = 0; i < entries.size(); i++) {
            Amount amount = amounts.get(i);
            String number = amount == null ? "" : amount.number();
            boolean hasComma = number.indexOf(',') >= 0;
            if (!hasComma && (number.indexOf('.') < 0 || point != null)) {
                continue;
            }
            if (!DecimalMark.COMMA.fits(number)
                    || (commaSeparated && !hasComma && comma == null && DecimalMark.POINT.fits(number))) {
                point = point == null ? entries.get(i) : point;
            } else if (!DecimalMark.POINT.fits(number)) {
                comma = comma == null ? entries.get(i) : comma;
            } else if (doubtful == null) {
                doubtful = entries.get(i);
            }
        }
        if (point != null && comma != null) {
            throw comma.error(
                    Wording.quoted(comma.value()) + " has a decimal comma, but " + Wording.quoted(point.value())
                            + " on line " + point.origin().line() + " has a decimal point; write all prices one way");
        }
        // Where dates are written with points, a comma never sets off thousands.
        if (point == null
                && doubtful != null
                && doubtful.value().contains(",")
                && doubtful.time().matches("\\d\\d?\\.\\d\\d?\\.\\d\\d.*")) {
            return DecimalMark.COMMA;
        }
        if (point == null && comma == null && doubtful != null) {
            throw doubtful.error("the mark in " + Wording.quoted(doubtful.value())
                            + " may set off decimals or thousands; set decimal_mark to point or comma")
                    .withRemedy("decimal_mark");
        }
        return comma == null ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private static String unitOfRows(List<Entry> entries, List<@Nullable Amount> amounts) {
        String first = "";
        for (int i = 0; i < entries.size(); i++) {
            Amount amount = amounts.get(i);
            String unit = amount == null
                    ? ""
                    : amount.unit().isEmpty() ? entries.get(i).unit() : amount.unit();
            if (!first.isEmpty() && !unit.isEmpty() && !unit.equalsIgnoreCase(first)) {
                throw entries.get(i)
                        .error("the unit changes from " + Wording.quoted(first) + " to " + Wording.quoted(unit)
                                + "; give all prices in one");
            }
            first = first.isEmpty() ? unit : first;
        }
        return first;
    }
}
