package energy.lookahead.internal.scenario.market;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.PEAK_CHARGE;
import static energy.lookahead.internal.scenario.yaml.Quantity.POWER;
import static energy.lookahead.internal.scenario.yaml.Scalar.FLAG;
import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.publisher.forecasts.ForecastSettings;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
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

    private static final Map<String, ForecastSettings.Model> MODELS = Value.byKey(
            List.of(
                    ForecastSettings.Model.PROFILE,
                    ForecastSettings.Model.PERFECT,
                    ForecastSettings.Model.PERSISTENCE,
                    ForecastSettings.Model.NOISY),
            model -> model.name().toLowerCase(Locale.ROOT));

    static final Keys<ForecastSettings> FORECAST = ForecastSection.GENERATED
            .titled("site_forecast")
            .only("model", "every", "length", "uncertainty")
            .and(key("model", Form.words(MODELS.keySet()), "profile and persistence use only past readings.")
                    .or(ForecastSettings.Model.PROFILE)
                    .from(ForecastSettings::model))
            .withMainKey("model");

    public static final Keys<Site> KEYS = Keys.<Site>withDefaults(
                    "site",
                    Site.OPEN,
                    key("load", SiteFile.LOAD, "What the site uses."),
                    key("generation", SiteFile.GENERATION, "What the site makes, before any is curtailed."),
                    key("forecast", FORECAST, "The forecast of both load and generation."),
                    key("import_limit_mw", POWER, "The connection's import limit.")
                            .from(Site::importLimitMw),
                    key("export_limit_mw", POWER, "The connection's export limit.")
                            .from(Site::exportLimitMw),
                    key("curtail", FLAG, "Whether generation may be turned down.")
                            .from(Site::curtail),
                    key("grid_charging", FLAG, "false: charge only from surplus generation.")
                            .from(Site::gridCharging),
                    key("battery_export", FLAG, "false: discharge only into the net load.")
                            .from(Site::batteryExport),
                    key("peak_charge_per_mw_month", PEAK_CHARGE, "The charge on each month's highest import.")
                            .from(Site::peakChargePerMwMonth))
            .withKiloTwins();

    private SiteSection() {}

    /** A key that is not given is as in {@code usual}. */
    public static Site rules(Section given, Site usual) {
        Section site = given.withDefaults(KEYS.resolved(usual));
        return site.build(() -> new Site(
                inEitherUnit(site, "import_limit_mw"),
                inEitherUnit(site, "export_limit_mw"),
                site.flag("curtail"),
                site.flag("grid_charging"),
                site.flag("battery_export"),
                requireNonNull(inEitherUnit(site, "peak_charge_per_mw_month"))));
    }

    /** An option's value holds over the file's. */
    private static @Nullable Double inEitherUnit(Section site, String key) {
        List<Value> given = Stream.of(key, key.replace("_mw", "_kw"))
                .flatMap(twin -> site.find(twin).stream())
                .sorted(Comparator.comparing(value -> !value.isAssigned()))
                .toList();
        if (given.size() == 2 && given.get(0).isAssigned() == given.get(1).isAssigned()) {
            throw given.get(1).error(given.get(1).key() + " cannot be combined with " + key + "; keep one");
        }
        return given.isEmpty()
                ? site.numberOrNull(key)
                : Double.valueOf(given.get(0).number());
    }

    /** Of load and generation alike. {@code usualEvery} and {@code usualLength} hold where the scenario gives none. */
    static ForecastSettings forecast(
            Section site, Duration usualEvery, Duration usualLength, Timeline timeline, Consumer<String> notices) {
        Section forecast = site.block("forecast", FORECAST);
        ForecastSettings.Model model =
                forecast.read("model", ForecastSettings.Model.class, value -> value.oneOf(MODELS));
        if (model != ForecastSettings.Model.NOISY && forecast.has("uncertainty")) {
            notices.accept("The site forecast's uncertainty is ignored: it applies to the noisy model only.");
        }
        Duration length = forecast.has("length") ? forecast.duration("length") : usualLength;
        return forecast.build(() -> {
            ForecastSection.requireLength(length, timeline);
            return new ForecastSettings(
                    model,
                    forecast.has("every") ? forecast.duration("every") : usualEvery,
                    length,
                    forecast.number("uncertainty"),
                    ErrorModel.DEFAULT,
                    List.of(),
                    null);
        });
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
