package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.publisher.Series;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.ClockPrices;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A scenario's site, with its load and generation on the run's grid. A scenario with no {@code site} has no series here. */
final class SiteSeries {
    /** A battery that holds this many days of all that a site uses and makes was likely meant in kWh. */
    private static final double OVERSIZED_DAYS = 100;

    private final Section site;
    private final Notices notices;
    private final @Nullable Site rules;

    /** The mean energy a day of each series, by its key. */
    private final Map<String, Double> dailyMwh = new HashMap<>();

    SiteSeries(Section scenario, Notices notices) {
        this.notices = notices;
        site = scenario.block("site", SiteSection.KEYS);
        rules = scenario.has("site") ? SiteSection.rules(site, Site.OPEN) : null;
    }

    /** Null if the scenario has no site. */
    @Nullable
    Site rules() {
        return rules;
    }

    /** Adds the load and the generation to a run's series and origins. Returns the resolved {@code site}, if there is one. */
    @Nullable
    Settings addTo(
            List<Series> series, Origins origins, MarketFiles files, Timeline timeline, ForecastSettings forecast) {
        if (rules == null) {
            return null;
        }
        Settings resolved = new Settings();
        for (String name : List.of("load", "generation")) {
            String key = name.equals("load") ? Site.LOAD : Site.GENERATION;
            if (!site.has(name)) {
                series.add(new Series(key, ClockPrices.flat(0), null));
                continue;
            }
            SiteFile file = SiteFile.read(site, name, files, timeline);
            series.add(new Series(key, file.mwh(), forecast));
            origins.add(key, Origins.kind(forecast), file.inWords(), SiteSection.inWords(forecast));
            if (file.mwh() instanceof HistoricalPrices finished) {
                dailyMwh.put(
                        key,
                        Arrays.stream(finished.series().prices()).average().orElseThrow()
                                * 24
                                / timeline.intervalHours());
            }
            resolved.put(name, file.resolved());
        }
        return resolved.put("forecast", SiteSection.FORECAST.resolved(forecast))
                .putAll(SiteSection.KEYS.resolved(rules));
    }

    double dailyMwh(String key) {
        return dailyMwh.getOrDefault(key, 0.0);
    }

    void checkSizes(List<Battery> batteries) {
        double siteMwh = dailyMwh(Site.LOAD) + dailyMwh(Site.GENERATION);
        batteries.stream()
                .filter(battery -> siteMwh > 0 && battery.storage().capacityMwh() > OVERSIZED_DAYS * siteMwh)
                .findFirst()
                .ifPresent(battery -> notices.warn(battery.name() + " holds "
                        + Decimals.plain(battery.storage().capacityMwh())
                        + " MWh, which dwarfs this site; if kWh was meant, write the unit, as in 10 kWh."));
    }
}
