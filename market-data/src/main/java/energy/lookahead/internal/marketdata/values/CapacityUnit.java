package energy.lookahead.internal.marketdata.values;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unit of the price of holding reserve.
 *
 * @param hourly whether it is said to be for each hour; if not, it may be for a whole block
 */
public record CapacityUnit(String currency, boolean hourly) implements Unit {
    private static final Pattern PER_MW =
            Pattern.compile("(?:/|per|pro)[ _]*mw(?!\\p{L})\\)?[ _]*((?:/|per|[*·])[ _]*(?:h|hr|hour)(?!\\p{L}))?");

    /** Null if the text names none. */
    public static @Nullable CapacityUnit in(String text) {
        Matcher unit = PER_MW.matcher(text.toLowerCase(Locale.ROOT));
        return unit.find() ? new CapacityUnit(PriceUnit.currencyIn(text), unit.group(1) != null) : null;
    }

    @Override
    public String label() {
        return (currency.isEmpty() ? "per MW" : currency + "/MW") + (hourly ? "/h" : "");
    }
}
