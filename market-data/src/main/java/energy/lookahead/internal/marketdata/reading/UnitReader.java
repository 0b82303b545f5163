package energy.lookahead.internal.marketdata.reading;

import energy.lookahead.internal.marketdata.exports.KnownExport;
import energy.lookahead.internal.marketdata.layout.Column;
import energy.lookahead.internal.marketdata.layout.Layout;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.values.CapacityUnit;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import energy.lookahead.internal.marketdata.values.PriceUnit;
import energy.lookahead.internal.marketdata.values.ShareUnit;
import energy.lookahead.internal.marketdata.values.Unit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the unit of one series. The nearest statement counts: the user, the rows, the column's name, the titles, the publisher's habit. */
record UnitReader(Layout layout, Column column, ReadOptions options, Purpose purpose) {
    private static final Pattern TITLED = Pattern.compile("(?i)\\b(?:in|units?|einheit)\\W{1,4}([kmg]?wh?)\\b(?!/)");

    Unit read(String unitOfRows) {
        if (purpose == Purpose.SHARES) {
            return new ShareUnit();
        }
        Unit given = options.unit();
        String near = unitOfRows + " " + layout.label(column);
        boolean reserve = purpose.isReserve() || layout.isByBlock();
        if (purpose == Purpose.PRICES && (reserve || EnergyUnit.in(layout.export.unit()) != null)) {
            throw layout.error("this table holds " + (reserve ? "prices of reserve" : "power")
                    + ", and not prices of energy; name another file");
        }
        if (reserve) {
            return capacity(given, near);
        }
        if (given != null) {
            return given;
        }
        boolean priced = layout.isPriceLike(column) || PriceUnit.rateIn(near) != null;
        EnergyUnit energy = priced ? null : energy(near);
        if (purpose == Purpose.ENERGY) {
            if (energy == null) {
                throw layout.error(
                                Wording.quoted(column.title())
                                        + " has no unit of power or energy; set unit to W, kW or MW, or to Wh, kWh or MWh for the energy of each interval")
                        .withRemedy("unit");
            }
            return energy;
        }
        Unit other = energy != null ? energy : PriceUnit.rateIn(near) == null ? CapacityUnit.in(near) : null;
        return purpose == Purpose.ANY && other != null ? other : price(near);
    }

    private CapacityUnit capacity(@Nullable Unit given, String near) {
        if (given instanceof CapacityUnit unit) {
            return unit;
        }
        // A price per MWh is one per MW and hour.
        Unit rate = given != null ? given : PriceUnit.rateIn(near);
        if (rate != null && !(rate instanceof PriceUnit && rate.exponent() == 0)) {
            throw layout.error("reserve cannot be priced in " + rate.label()
                            + "; set unit to such as EUR/MW or EUR/MW/h, and scale to convert")
                    .withRemedy("unit");
        }
        CapacityUnit stated = CapacityUnit.in(near);
        return new CapacityUnit(
                currency(rate != null ? rate.currency() : PriceUnit.currencyIn(near)),
                rate != null || (stated != null && stated.hourly()));
    }

    /** A title may also give a plant's size, so it must say that the values are in its unit. */
    private @Nullable EnergyUnit energy(String near) {
        EnergyUnit unit = EnergyUnit.in(near);
        Matcher title = TITLED.matcher(layout.heading.titles());
        return unit == null && PriceUnit.rateIn(layout.heading.titles()) == null && title.find()
                ? EnergyUnit.in(title.group(1))
                : unit;
    }

    private PriceUnit price(String near) {
        PriceUnit rate = PriceUnit.rateIn(near);
        if (rate == null && PriceUnit.hintsAtAnother(near) && options.scale() == null) {
            throw layout.error("the unit of " + Wording.quoted(near.strip())
                            + " is in doubt; set unit, such as ct/kWh or EUR/kWh")
                    .withRemedy("unit");
        }
        boolean perMwh = near.toLowerCase(Locale.ROOT).contains("mwh");
        if (rate == null && !perMwh) {
            rate = PriceUnit.rateIn(layout.heading.titles());
        }
        String currency = currency(rate == null ? PriceUnit.currencyIn(near) : rate.currency());
        if (rate != null && rate.exponent() != 0) {
            return new PriceUnit(rate.label(), currency, rate.exponent());
        }
        boolean stated = rate != null || perMwh || !layout.export.equals(KnownExport.UNKNOWN);
        return new PriceUnit(
                (currency.isEmpty() ? "per MWh" : currency + "/MWh") + (stated ? "" : PriceUnit.ASSUMED), currency, 0);
    }

    private String currency(String stated) {
        return (stated.isEmpty() || stated.equals("$"))
                        && !layout.export.currency().isEmpty()
                ? layout.export.currency()
                : stated;
    }
}
