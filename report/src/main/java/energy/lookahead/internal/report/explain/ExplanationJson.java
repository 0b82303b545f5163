package energy.lookahead.internal.report.explain;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.study.explain.Explanation;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The JSON of {@code explain}, on one line. Powers are net exports in MW, and prices are per MWh. */
public final class ExplanationJson {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    private final Explanation explanation;
    private final Timeline timeline;
    private final JsonGenerator out;

    private ExplanationJson(Explanation explanation, JsonGenerator out) {
        this.explanation = explanation;
        this.out = out;
        timeline = explanation.settings().timeline();
    }

    public static String of(Explanation explanation) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(text)) {
            new ExplanationJson(explanation, out).write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private void write() throws IOException {
        Decision decision = explanation.decision();
        Action action = explanation.entry().action();
        PlanReading reading = decision.reading();
        out.writeStartObject();
        out.writeStringField("start", timeline.startOf(explanation.interval()).toString());
        field("mw", mw(action.deliveredMwh()));
        field("soc_mwh", explanation.openingMwh());
        field("price", explanation.row().price());
        out.writeStringField(
                "planned_at",
                reading == null ? null : timeline.startOf(reading.madeAt()).toString());
        words("reasons", reading == null ? List.of() : reading.plan().reasons());
        out.writeStringField(
                "forecast_issued",
                reading == null ? null : reading.forecastIssued().toString());
        numbers("forecast", reading == null ? new double[0] : reading.forecast());
        numbers(
                "plan",
                reading == null
                        ? new double[0]
                        : Arrays.stream(reading.netExportMwh()).map(this::mw).toArray());
        field("charge_below", decision.thresholds().chargeBelow().orElse(Double.NaN));
        field("discharge_above", decision.thresholds().dischargeAbove().orElse(Double.NaN));
        field("proven_horizon_h", explanation.provenHours().orElse(Double.NaN));
        out.writeStringField("battery", explanation.pair().battery().name());
        out.writeStringField("strategy", explanation.pair().strategy().name());
        out.writeStringField("basis", key(decision.basis()));
        field("committed_mw", mw(action.committedMwh()));
        field("planned_price", reading == null ? Double.NaN : reading.plannedPrice());
        words(
                "limits",
                reading == null
                        ? List.of()
                        : reading.limits().stream().map(ExplanationJson::key).toList());
        out.writeArrayFieldStart("meant_for");
        if (reading != null) {
            for (PlanReading.Counterpart later : reading.counterparts()) {
                out.writeStartObject();
                out.writeStringField("start", timeline.startOf(later.interval()).toString());
                field("share", later.share());
                field("price", explanation.truePrice(reading.series(), later.interval()));
                out.writeEndObject();
            }
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private double mw(double mwh) {
        return mwh / timeline.intervalHours();
    }

    private static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private void words(String name, List<String> words) throws IOException {
        out.writeFieldName(name);
        out.writeArray(words.toArray(String[]::new), 0, words.size());
    }

    private void numbers(String name, double[] values) throws IOException {
        out.writeArrayFieldStart(name);
        for (double value : values) {
            number(value);
        }
        out.writeEndArray();
    }

    private void field(String name, double value) throws IOException {
        out.writeFieldName(name);
        number(value);
    }

    /** With the nine decimals of a ledger's energies. NaN is written as null. */
    private void number(double value) throws IOException {
        out.writeNumber(Double.isNaN(value) ? null : new BigDecimal(Decimals.rounded(value, 9)));
    }
}
