package energy.lookahead.internal.marketdata.values;

import energy.lookahead.internal.core.text.BadInputException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a series measures, and how its file's numbers become the project's. */
public sealed interface Unit permits PriceUnit, CapacityUnit, EnergyUnit, ShareUnit {
    String label();

    /** Empty if unknown, or if the series is not money. */
    default String currency() {
        return "";
    }

    /** The power of ten that turns a number into whole currency, MW or MWh. */
    default int exponent() {
        return 0;
    }

    /** What messages call one value. */
    default String noun() {
        return "price";
    }

    static Unit parse(String text) {
        return Stream.<@Nullable Unit>of(
                        PriceUnit.rateIn(text),
                        CapacityUnit.in(text),
                        EnergyUnit.isOnly(text) ? EnergyUnit.in(text) : null)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "'" + text
                                        + "' is not a unit; write it like EUR/MWh or ct/kWh for prices, EUR/MW/h for reserve, kW for power or kWh for energy"));
    }

    /** Whether a text is nothing but a unit or a currency, perhaps in brackets. */
    static boolean isOnly(String text) {
        return PriceUnit.isOnly(text) || EnergyUnit.isOnly(text);
    }
}
