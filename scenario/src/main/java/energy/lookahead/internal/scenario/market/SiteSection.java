package energy.lookahead.internal.scenario.market;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code site} section, but for the reading of its files. */
public final class SiteSection {
    /** The keys that a recording supplies. */
    public static final List<String> SERIES_KEYS = List.of("load", "generation", "forecast");

    private static final List<String> KEYS = Stream.concat(
                    SERIES_KEYS.stream(),
                    Stream.of(
                            "import_limit_mw",
                            "import_limit_kw",
                            "export_limit_mw",
                            "export_limit_kw",
                            "curtail",
                            "grid_charging",
                            "battery_export",
                            "peak_charge_per_mw_month",
                            "peak_charge_per_kw_month"))
            .toList();

    private static final Map<String, ForecastSettings.Model> MODELS = Value.byKey(
            List.of(
                    ForecastSettings.Model.PROFILE,
                    ForecastSettings.Model.PERFECT,
                    ForecastSettings.Model.PERSISTENCE,
                    ForecastSettings.Model.NOISY),
            model -> model.name().toLowerCase(Locale.ROOT));

    private SiteSection() {}

    public static Section of(Section scenario) {
        return scenario.section("site").allow(KEYS);
    }

    /** A key that is not given is as in {@code usual}. */
    public static Site rules(Section site, Site usual) {
        return site.build(() -> new Site(
                inEitherUnit(site, "import_limit_mw", usual.importLimitMw()),
                inEitherUnit(site, "export_limit_mw", usual.exportLimitMw()),
                site.flag("curtail", usual.curtail()),
                site.flag("grid_charging", usual.gridCharging()),
                site.flag("battery_export", usual.batteryExport()),
                requireNonNull(inEitherUnit(site, "peak_charge_per_mw_month", usual.peakChargePerMwMonth()))));
    }

    /** An option's value holds over the file's. */
    private static @Nullable Double inEitherUnit(Section site, String key, @Nullable Double usual) {
        List<Value> given = Stream.of(key, key.replace("_mw", "_kw"))
                .flatMap(twin -> site.find(twin).stream())
                .sorted(Comparator.comparing(value -> !value.isAssigned()))
                .toList();
        if (given.size() == 2 && given.get(0).isAssigned() == given.get(1).isAssigned()) {
            throw given.get(1).error(given.get(1).key() + " cannot be combined with " + key + "; keep one");
        }
        return given.isEmpty() ? usual : Double.valueOf(given.get(0).number());
    }

    public static Settings resolved(Site site) {
        return new Settings()
                .put("import_limit_mw", site.importLimitMw())
                .put("export_limit_mw", site.exportLimitMw())
                .put("curtail", site.curtail())
                .put("grid_charging", site.gridCharging())
                .put("battery_export", site.batteryExport())
                .put("peak_charge_per_mw_month", site.peakChargePerMwMonth());
    }

    /** Of load and generation alike. By default it is as long as that of the prices. */
    static ForecastSettings forecast(Section site, Duration usualLength, Timeline timeline, Consumer<String> notices) {
        Section forecast = ForecastSection.of(site).allow("model", "every", "length", "uncertainty");
        ForecastSettings.Model model =
                forecast.find("model").map(value -> value.oneOf(MODELS)).orElse(ForecastSettings.Model.PROFILE);
        if (model != ForecastSettings.Model.NOISY && forecast.has("uncertainty")) {
            notices.accept("The site forecast's uncertainty is ignored: it applies to the noisy model only.");
        }
        Duration length = forecast.duration("length", usualLength);
        return forecast.build(() -> {
            ForecastSection.requireLength(length, timeline);
            return new ForecastSettings(
                    model,
                    forecast.duration("every", ForecastSettings.DEFAULT.every()),
                    length,
                    forecast.number("uncertainty", 1),
                    ErrorModel.DEFAULT,
                    List.of(),
                    null);
        });
    }

    static Settings resolved(ForecastSettings forecast) {
        return new Settings()
                .put("model", forecast.model())
                .put("every", forecast.every())
                .put("length", forecast.length())
                .put("uncertainty", forecast.model() == ForecastSettings.Model.NOISY ? forecast.uncertainty() : null);
    }

    static String inWords(ForecastSettings forecast) {
        return switch (forecast.model()) {
            case NOISY -> "the true values plus noise, at uncertainty " + Decimals.plain(forecast.uncertainty());
            case PERFECT -> "the true values, which nobody has";
            case PERSISTENCE -> "persistence, the latest reading at each time of day";
            default -> "profile, from past readings";
        };
    }
}
