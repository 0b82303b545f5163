package energy.lookahead.internal.scenario.market;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.NUMBER;
import static energy.lookahead.internal.scenario.yaml.Quantity.PRICE;
import static energy.lookahead.internal.scenario.yaml.Quantity.SHARE;
import static energy.lookahead.internal.scenario.yaml.Scalar.DURATION;

import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.forecasts.ErrorModel;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code error} block of a noisy forecast. */
final class ErrorSection {
    private static final List<String> FORMULA = List.of("base", "per_hour", "season_amplitude", "season_period");

    private static final Keys<ErrorModel.Band> BAND = Keys.of(
            "error_at_lead",
            key("lead", DURATION, "The row holds from this lead up to the next row's.")
                    .required()
                    .from(ErrorModel.Band::lead),
            key("sigma", PRICE, "The standard deviation of the noise.")
                    .required()
                    .from(ErrorModel.Band::sigma),
            key("shrink", SHARE, "How far the true price is pulled toward the last 14 days' profile.")
                    .or(0.0)
                    .from(ErrorModel.Band::shrink));

    static final Keys<ErrorModel> KEYS = Keys.withDefaults(
            "error",
            ErrorModel.DEFAULT,
            key("growth", Form.words(ErrorModel.Growth.class), "How the error grows with the lead.")
                    .from(ErrorModel::growth),
            key("base", PRICE, "The standard deviation at a lead of 0.").from(ErrorModel::base),
            key("per_hour", PRICE, "Its growth with each hour of lead.").from(ErrorModel::perHour),
            key("rho", NUMBER, "The correlation of errors one hour apart.").from(ErrorModel::rho),
            key("bias", PRICE, "Added to every price.").from(ErrorModel::bias),
            key("season_amplitude", SHARE, "The swing of seasonal growth.").from(ErrorModel::seasonAmplitude),
            key("season_period", DURATION, "The period of that swing.").from(ErrorModel::seasonPeriod),
            key("offset_share", SHARE, "The share of the variance that shifts the whole forecast.")
                    .from(ErrorModel::offsetShare),
            key("by_lead", Form.many(BAND), "The error at each lead, in the place of a formula.")
                    .from(ErrorSection::resolvedBands));

    private ErrorSection() {}

    static ErrorModel read(Section forecast) {
        Section given = forecast.block("error", KEYS);
        Section error = given.has("by_lead") ? given.withDefault("growth", "table") : given;
        ErrorModel.Growth growth = error.oneOf("growth", ErrorModel.Growth.class);
        double perHour =
                growth == ErrorModel.Growth.EXPONENTIAL ? error.number("per_hour", 0.075) : error.number("per_hour");
        List<ErrorModel.Band> byLead =
                error.list("by_lead").stream().map(ErrorSection::band).toList();
        for (String key : byLead.isEmpty() ? List.<String>of() : FORMULA) {
            error.check(
                    () -> Require.that(!error.has(key), key, "would be ignored beside by_lead; remove one of the two"));
        }
        return error.build(() -> new ErrorModel(
                growth,
                error.number("base"),
                perHour,
                error.number("rho"),
                error.number("bias"),
                error.number("season_amplitude"),
                error.duration("season_period"),
                error.number("offset_share"),
                byLead));
    }

    private static ErrorModel.Band band(Value value) {
        Section band = value.block(BAND);
        return band.build(
                () -> new ErrorModel.Band(band.duration("lead"), band.number("sigma"), band.number("shrink")));
    }

    static Settings resolved(ErrorModel error) {
        return error.byLead().isEmpty()
                ? KEYS.resolved(error)
                : KEYS.resolved(error).without(FORMULA);
    }

    private static @Nullable List<Settings> resolvedBands(ErrorModel error) {
        return error.byLead().isEmpty()
                ? null
                : error.byLead().stream()
                        .map(band -> BAND.resolved(band).inline())
                        .toList();
    }
}
