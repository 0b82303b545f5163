package energy.lookahead.internal.core.sites;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Reading;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run has besides a market's price.
 *
 * @param ownBuy whether imports go by the series {@link #BUY}, in the place of that price
 * @param ownSell whether exports go by {@link #SELL}
 */
public record Retail(
        boolean ownBuy, boolean ownSell, @Nullable Site site) {
    public static final Retail NONE = new Retail(false, false, null);

    public static final String BUY = "tariff/buy";
    public static final String SELL = "tariff/sell";

    public boolean isNone() {
        return !ownBuy && !ownSell && site == null;
    }

    public boolean hasSite() {
        return site != null;
    }

    public boolean hasPeakCharge() {
        return connection().hasPeakCharge();
    }

    /** The rules of the connection. A battery with no site stands behind one that forbids nothing. */
    public Site connection() {
        return requireNonNullElse(site, Site.OPEN);
    }

    /** The meter of one interval. Throws {@link BadInputException} if the readings lack one of the site's series. */
    public Meter meter(double hours, List<Reading> readings) {
        return site == null
                ? Meter.EMPTY
                : new Meter(site, hours, Reading.of(Site.LOAD, readings), Reading.of(Site.GENERATION, readings));
    }

    /** The key of the series that imports go by. */
    public String buyKey() {
        return ownBuy ? BUY : Intraday.KEY;
    }

    public String sellKey() {
        return ownSell ? SELL : Intraday.KEY;
    }

    /** The price that an interval's imports go by, before the tariff's factor and fee. */
    public double buyBasis(double marketPrice, List<Reading> readings) {
        return ownBuy ? Reading.of(BUY, readings) : marketPrice;
    }

    /** The price that an interval's exports go by, before the tariff's factor and fee. */
    public double sellBasis(double marketPrice, List<Reading> readings) {
        return ownSell ? Reading.of(SELL, readings) : marketPrice;
    }

    /** The keys of the series that it adds to a run. */
    public List<String> series() {
        return Stream.concat(
                        Stream.of(buyKey(), sellKey()).filter(key -> !key.equals(Intraday.KEY)),
                        site == null ? Stream.empty() : Site.SERIES.stream())
                .toList();
    }
}
