package energy.lookahead.internal.scenario.market;

import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.ReserveProduct;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.publisher.prices.PriceSource;
import energy.lookahead.internal.publisher.synthetic.Sarima;
import energy.lookahead.internal.publisher.synthetic.SyntheticPrices;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections on markets with every default spelled out. Each method undoes the reader of its section. */
public final class ResolvedMarket {
    private ResolvedMarket() {}

    /**
     * How a file is read stays as it was given: to name what was found could change how another file is read.
     *
     * @param source of the block's prices
     */
    static Settings prices(Section section, PriceSource source) {
        Settings block = new Settings();
        if (source instanceof SyntheticPrices synthetic) {
            Value given = section.get("synthetic");
            block.put("synthetic", given.isText() ? given.text() : synthetic(synthetic));
            return copy(section, SyntheticSection.KEYS.stream().skip(1).toList(), block);
        }
        return file(section, FileSections.PRICE_KEYS).put("fill", section.oneOf("fill", Fill.NONE));
    }

    /** Adds what the block that sets the run left to its prices. */
    static Settings spanning(Settings prices, Section section, Timeline span, Timeline run) {
        Instant end = span.end();
        return prices.put("from", span.shown(span.start()))
                .put("to", end == null || section.has("days") ? null : span.shown(end))
                .put("resolution", span.interval().equals(run.interval()) ? span.interval() : null);
    }

    static Settings file(Section section, List<String> keys) {
        Settings block = new Settings().putFiles(section.has("file") ? FileSections.files(section) : List.of());
        return copy(section, keys.stream().filter(key -> !key.equals("file")).toList(), block);
    }

    private static Settings copy(Section section, List<String> keys, Settings block) {
        for (String key : keys) {
            List<Object> values = section.list(key).stream()
                    .<Object>map(value -> key.equals("scale") || (key.equals("days") && !value.is("endless"))
                            ? value.number()
                            : value.text())
                    .toList();
            block.putOneOrAll(key, values);
        }
        return block;
    }

    private static Settings synthetic(SyntheticPrices prices) {
        Sarima noise = prices.noise();
        return new Settings()
                .put(
                        "waves",
                        prices.waves().stream()
                                .map(wave -> new Settings()
                                        .put("amplitude", wave.amplitude())
                                        .put("period_hours", wave.periodHours())
                                        .put("phase", wave.phase())
                                        .inline())
                                .toList())
                .put("mean", prices.mean())
                .put("amplitude", prices.amplitude())
                .put("gamma", prices.gamma())
                .put("alpha", prices.alpha())
                .put(
                        "noise",
                        new Settings()
                                .put("ar", noise.ar())
                                .put("differences", noise.differences())
                                .put("ma", noise.ma())
                                .put("seasonal_ar", noise.seasonalAr())
                                .put("seasonal_differences", noise.seasonalDifferences())
                                .put("seasonal_ma", noise.seasonalMa())
                                .put("season", noise.season())
                                .put("variance", noise.variance()))
                .put("clip_min", prices.clipMin())
                .put("clip_max", prices.clipMax())
                .put("step", prices.step());
    }

    static Settings forecast(Section section, ForecastSettings forecast) {
        Settings block = new Settings().put("model", forecast.model());
        if (forecast.isGenerated()) {
            block.put("every", forecast.every()).put("length", forecast.length());
        } else if (forecast.model() == ForecastSettings.Model.FILE) {
            block.putAll(file(section, FileSections.FORECAST_KEYS))
                    .put("length", section.has("length") ? forecast.length() : null);
        }
        if (forecast.model() == ForecastSettings.Model.NOISY) {
            ErrorModel error = forecast.error();
            block.put("uncertainty", forecast.uncertainty())
                    .put(
                            "error",
                            new Settings()
                                    .put("growth", error.growth())
                                    .put("base", error.base())
                                    .put("per_hour", error.perHour())
                                    .put("rho", error.rho())
                                    .put("bias", error.bias())
                                    .put("season_amplitude", error.seasonAmplitude())
                                    .put("season_period", error.seasonPeriod()));
        }
        return block.put("day_ahead_at", forecast.dayAheadAt());
    }

    static Settings dayAhead(DayAhead rules) {
        return new Settings()
                .put("gate", rules.gate())
                .put("published", rules.published())
                .put("fee_per_mwh", rules.feePerMwh());
    }

    static Settings intraday(Intraday rules) {
        return new Settings().put("gate", rules.gate()).put("fee_per_mwh", rules.feePerMwh());
    }

    static Settings reserve(Section section, Reserve reserve) {
        ReserveProduct product = reserve.product();
        return new Settings()
                .put("name", reserve.name())
                .put("product", section.find("product").map(Value::text).orElse(null))
                .put("gate", product.gate())
                .put("block", product.block())
                .put("price_per", product.pricePer())
                .put("step_mw", product.stepMw())
                .put("up_mw_per_mw", product.perMw().upMw())
                .put("down_mw_per_mw", product.perMw().downMw())
                .put("up_hours", product.perMw().upMwh())
                .put("down_hours", product.perMw().downMwh())
                .put("max_mw", reserve.maxMw())
                .put("price_share", reserve.priceShare());
    }

    public static Settings feed(FeedFaults faults, Timeline timeline) {
        return new Settings()
                .put("drop_share", faults.dropShare())
                .put("late_share", faults.lateShare())
                .put("late_by", faults.lateBy())
                .put("silences", episodes(faults.silences(), "for", null, timeline))
                .put("shocks", episodes(faults.shocks(), "for", "size", timeline))
                .put("corrections", episodes(faults.corrections(), "after", "size", timeline));
    }

    public static List<Settings> episodes(
            List<Episode> episodes, String lengthKey, @Nullable String sizeKey, Timeline timeline) {
        return episodes.stream()
                .map(episode -> {
                    Instant at = episode.at();
                    Settings entry = (at == null
                                    ? new Settings().put("per_day", episode.perDay())
                                    : new Settings().put("at", timeline.shown(at)))
                            .put(lengthKey, episode.length())
                            .inline();
                    return sizeKey == null ? entry : entry.put(sizeKey, episode.size());
                })
                .toList();
    }

    /** A block of a file's prices, to be pasted into the scenario that it came from. */
    static Settings asGiven(Section section) {
        return copy(section, FileSections.PRICE_KEYS, new Settings());
    }
}
