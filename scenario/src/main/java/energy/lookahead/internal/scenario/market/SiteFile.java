package energy.lookahead.internal.scenario.market;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.publisher.prices.ArrivingPrices;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.publisher.prices.PriceSource;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.util.Arrays;

/**
 * A site's load or its generation, on the run's grid.
 *
 * @param mwh for each interval, and for those before the run
 */
record SiteFile(PriceSource mwh, Settings resolved, String inWords) {
    /** More of the energy than this with a minus sign is no standby draw. */
    private static final double STRAY_SHARE = 0.05;

    static final Keys<Object> LOAD = FileSections.SERIES.titled("load");

    static final Keys<Object> GENERATION = FileSections.SERIES.titled("generation");

    static Section section(Section site, String key) {
        return site.get(key).block(key.equals("generation") ? GENERATION : LOAD);
    }

    /** What the file's reader is told. The scale is applied afterwards, since it may be 0 or turn the sign. */
    static Section unscaled(Section section) {
        return section.without("scale");
    }

    static SiteFile read(Section site, String key, MarketFiles files, Timeline timeline) {
        Section section = section(site, key);
        String path = "site." + key;
        if (LiveBlock.arrives(section)) {
            return arriving(path, section, files, timeline);
        } else if (timeline.end() == null) {
            throw section.self()
                    .error(
                            path
                                    + " is a file, which cannot cover an endless run; give the prices a number of days or a to, or follow this file too");
        }
        MarketFiles.Block block = files.read(path, unscaled(section), Purpose.ENERGY);
        History history = requireNonNull(block.history());
        HistoricalPrices mw = (HistoricalPrices) files.on(block, timeline).source();
        double scale = section.number("scale");
        double[] mwh = times(mw.series().prices(), scale * timeline.intervalHours());
        checkSign(section, key, mwh, files.noticesOf(path));
        return new SiteFile(
                section.build(() -> {
                    Require.between("scale", scale, -Require.MAX_PRICE, Require.MAX_PRICE);
                    Require.that(
                            Arrays.stream(mwh).allMatch(value -> Math.abs(value) <= Require.MAX_PRICE / 1000),
                            "scale",
                            "or the unit makes " + path + " larger than any site's; check both");
                    return new HistoricalPrices(
                            new PriceSeries(timeline.start(), timeline.interval(), mwh),
                            times(mw.past(), scale * timeline.intervalHours()));
                }),
                files.resolved(block, mw, timeline).put("scale", scale),
                Origins.source(section, history) + (scale == 1 ? "" : ", times " + Decimals.rounded(scale, 6)));
    }

    private static SiteFile arriving(String path, Section section, MarketFiles files, Timeline timeline) {
        MarketFiles.Block block = files.read(path, unscaled(section), Purpose.ENERGY);
        double scale = section.number("scale");
        double factor = scale * timeline.intervalHours();
        ArrivingPrices mwh = requireNonNull(block.live()).on(timeline, timeline::endOf, mw -> mw * factor + 0.0);
        return new SiteFile(
                mwh, files.resolved(block, mwh, timeline).put("scale", scale), Origins.source(section, null));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor + 0.0).toArray();
    }

    /** A load may be what a meter shows behind panels of its own, and so be negative at noon. */
    private static void checkSign(Section section, String key, double[] mwh, Notices notices) {
        double negative = -Arrays.stream(mwh).filter(value -> value < 0).sum();
        double all = Arrays.stream(mwh).map(Math::abs).sum();
        if (negative > (key.equals("load") ? 0.5 : STRAY_SHARE) * all) {
            throw section.self()
                    .error("site." + key + " has the wrong sign: " + Decimals.rounded(100 * negative / all, 0)
                            + "% of its energy is negative, and " + key + " counts as positive; "
                            + (negative > (1 - STRAY_SHARE) * all
                                    ? "turn it with scale: " + Decimals.plain(-section.number("scale"))
                                    : "give load and generation as two series, not their difference"));
        } else if (negative > STRAY_SHARE / 100 * all) {
            notices.add(Decimals.rounded(100 * negative / all, 2) + "% of its energy is negative, and counts as "
                    + (key.equals("load") ? "a surplus that cannot be curtailed." : "a draw."));
        }
    }
}
