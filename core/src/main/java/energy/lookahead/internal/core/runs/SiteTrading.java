package energy.lookahead.internal.core.runs;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The rules by which a site trades its load and generation in markets. What is traded for the site is a position of its own,
 * on top of the battery's, so the meter's position is the sum of the two. The controller, settlement and perfect foresight all
 * go by these rules, for the site with its battery and for the same site by itself.
 */
public record SiteTrading(RunSettings settings, PositionBook book, Side side) {
    /** The site that has the battery, or the same site trading by itself on the same forecasts. */
    public enum Side {
        WITH_BATTERY("site/"),
        ALONE("alone/");

        private final String dayAheadKey;
        private final String intradayKey;

        Side(String prefix) {
            dayAheadKey = prefix + DayAhead.KEY;
            intradayKey = prefix + Intraday.KEY;
        }

        public String dayAheadKey() {
            return dayAheadKey;
        }

        /** Its position is the net one over both energy markets. */
        public String intradayKey() {
            return intradayKey;
        }
    }

    /** Returns the rules for the site with its battery, and then for the site by itself. Returns none unless the run trades a site. */
    public static List<SiteTrading> of(RunSettings settings, PositionBook book) {
        return settings.tradesTheSite()
                ? Stream.of(Side.values())
                        .map(side -> new SiteTrading(settings, book, side))
                        .toList()
                : List.of();
    }

    /** Returns the key of the market in which a position with this key is traded. */
    public static String marketOf(String key) {
        for (Side side : Side.values()) {
            if (key.equals(side.dayAheadKey) || key.equals(side.intradayKey)) {
                return key.equals(side.dayAheadKey) ? DayAhead.KEY : Intraday.KEY;
            }
        }
        return key;
    }

    /** Returns the battery's net export as this side has it. */
    public double own(double batteryMwh) {
        return side == Side.WITH_BATTERY ? batteryMwh : 0;
    }

    /** The meter of an interval, with room kept for the battery's reserves. */
    public Meter meter(int interval, double loadMwh, double generationMwh) {
        Markets markets = settings.markets();
        return new Meter(
                settings.retail().connection(),
                settings.timeline().intervalHours(),
                loadMwh,
                generationMwh,
                side == Side.WITH_BATTERY ? markets.headroom(book.reserveMw(markets, interval)) : Headroom.NONE);
    }

    /**
     * Returns what the site bids day-ahead beside the battery's bid, for the whole products that the prices cover from {@code
     * start}. Each product gets the mean of what its intervals would best export. A series is 0 past the end of its array.
     */
    public double[] dayAheadBid(int start, double[] prices, double[] loadMwh, double[] generationMwh) {
        DayAhead auction = requireNonNull(settings.markets().dayAhead());
        Timeline timeline = settings.timeline();
        double[] load = Arrays.copyOf(loadMwh, prices.length);
        double[] generation = Arrays.copyOf(generationMwh, prices.length);
        double[] bid = new double[prices.length];
        int from = 0;
        while (from < bid.length) {
            int to = Math.min(timeline.intervals(), auction.productEnd(timeline, start + from)) - start;
            if (to > bid.length) {
                break;
            }
            GridPrice price = price(Arrays.stream(prices, from, to).average().orElseThrow(), auction.feePerMwh(), 0);
            double batteryMwh = own(book.at(DayAhead.KEY, start + from, 0));
            double sumMwh = 0;
            for (int step = from; step < to; step++) {
                sumMwh += bestMwh(meter(start + step, load[step], generation[step]), batteryMwh, price);
            }
            Arrays.fill(bid, from, to, sumMwh / (to - from));
            from = to;
        }
        return Arrays.copyOf(bid, from);
    }

    /**
     * Returns the site's net position for an interval whose intraday gate closes, beside the battery's. Beside a curve, the site
     * offers all that it has, and {@link #positionMwh} keeps the sum within the connection once the curve has cleared.
     */
    public double intradayBid(int interval, Meter expected, double batteryMwh, double price) {
        double feePerMwh = requireNonNull(settings.markets().intraday()).feePerMwh();
        GridPrice grid = price(price, feePerMwh, dayAheadMwh(interval) + own(book.at(DayAhead.KEY, interval, 0)));
        return hasCurve(interval) && grid.sell() >= feePerMwh
                ? 0 - expected.netLoadMwh()
                : bestMwh(expected, own(batteryMwh), grid);
    }

    private boolean hasCurve(int interval) {
        return side == Side.WITH_BATTERY && book.curveAt(interval) != null;
    }

    private GridPrice price(double price, double feePerMwh, double positionMwh) {
        return new GridPrice(settings.tariff().buy(price), settings.tariff().sell(price), feePerMwh, positionMwh);
    }

    /** The generation less the load and the best curtailment. */
    private static double bestMwh(Meter meter, double batteryMwh, GridPrice price) {
        return 0 - meter.netLoadMwh() - (meter.gridMwh(batteryMwh, price) - meter.uncurtailedMwh(batteryMwh));
    }

    /** What was traded day-ahead for the site, beside the battery's position. */
    public double dayAheadMwh(int interval) {
        return book.at(side.dayAheadKey, interval, 0);
    }

    /** The meter's net position over both energy markets, if the battery has committed to this net export. */
    public double positionMwh(int interval, Meter meter, double committedMwh) {
        double sumMwh = own(committedMwh) + book.at(side.intradayKey, interval, dayAheadMwh(interval));
        return hasCurve(interval) && meter.site().curtail() ? Math.min(sumMwh, meter.exportLimitMwh()) : sumMwh;
    }

    /**
     * The meter's highest net export in an interval that is being delivered; the site curtails what would pass it. That keeps the
     * export limit and the room of the reserves. Where a surplus would lose money, the site also keeps to its position.
     *
     * @param calledMwh the net export that the reserves are called on for, which comes on top
     * @param price what the last energy market's price is expected to be, if that is forecast
     */
    public double exportCapMwh(int interval, Meter meter, double committedMwh, double calledMwh, OptionalDouble price) {
        double capMwh = meter.exportLimitMwh();
        if (settings.terms().imbalancePrice() != null || (price.isPresent() && surplusLoses(price.getAsDouble()))) {
            capMwh = Math.min(capMwh, Math.max(positionMwh(interval, meter, committedMwh), -meter.importLimitMwh()));
        }
        return Math.min(capMwh + own(calledMwh), meter.keeping(Headroom.NONE).exportLimitMwh());
    }

    private boolean surplusLoses(double price) {
        Tariff tariff = settings.tariff();
        return Math.min(tariff.buy(price), tariff.sell(price))
                < settings.markets().lastFeePerMwh() + settings.terms().imbalancePenalty();
    }
}
