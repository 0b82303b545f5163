package energy.lookahead.internal.cli.step;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.study.SteppedRun;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** The JSON lines of {@code step}, both ways. */
final class StepLines {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();
    private static final String FORMS =
            "answer {}, {\"mw\": 2.5} or {\"forecast\": [40, 55]}, on one line and with plain numbers";

    private StepLines() {}

    private interface Fields {
        void write(JsonGenerator out) throws IOException;
    }

    static String question(SteppedRun.Step step, SteppedRun run) {
        return object(out -> {
            out.writeStringField("start", step.start().toString());
            out.writeFieldName("last_price");
            if (Double.isNaN(step.lastPrice())) {
                out.writeNull();
            } else {
                out.writeNumber(step.lastPrice());
            }
            out.writeFieldName("forecast");
            out.writeArray(step.forecast(), 0, step.forecast().length);
            out.writeNumberField("soc_mwh", step.socMwh());
            out.writeNumberField("profit", Money.exact(run.profitMicros()));
            out.writeNumberField("proposed_mw", step.proposedMw());
            if (!step.delivery().equals(step.start())) {
                out.writeStringField("delivery", step.delivery().toString());
            }
            if (run.settings().retail().hasSite()) {
                out.writeNumberField("load_mw", step.site().loadMw());
                out.writeNumberField("generation_mw", step.site().generationMw());
            }
        });
    }

    static String last(SteppedRun run) {
        return object(out -> {
            out.writeBooleanField("done", true);
            out.writeNumberField("profit", Money.exact(run.profitMicros()));
        });
    }

    private static String object(Fields fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(text)) {
            out.writeStartObject();
            fields.write(out);
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    /** A {@link BadInputException} leaves the interval open. */
    static void answer(String line, SteppedRun run) throws IOException {
        Consumer<SteppedRun> answer = SteppedRun::accept;
        try (JsonParser in = JSON.createParser(line.replace("\ufeff", ""))) {
            require(
                    in.nextToken() == JsonToken.START_OBJECT,
                    line.isBlank() ? "it is empty" : "this is not a JSON object");
            String key = in.nextFieldName();
            if (key != null) {
                answer = value(key, in);
                require(in.nextToken() == JsonToken.END_OBJECT, "it has more than one key");
            }
            require(in.nextToken() == null, "more follows the object");
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "this is not valid JSON"
                            + (e.getLocation() == null
                                    ? ""
                                    : " at column " + e.getLocation().getColumnNr()) + "; " + FORMS,
                    e);
        }
        answer.accept(run);
    }

    private static Consumer<SteppedRun> value(String key, JsonParser in) throws IOException {
        JsonToken first = in.nextToken();
        if (key.equals("mw")) {
            require(first.isNumeric(), "mw is not a number");
            double mw = in.getDoubleValue();
            return run -> run.commit(mw);
        }
        require(key.equals("forecast"), "unknown key " + Wording.quoted(key));
        require(first == JsonToken.START_ARRAY, "forecast is not a list");
        DoubleStream.Builder prices = DoubleStream.builder();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            require(in.currentToken().isNumeric(), "forecast holds something other than a number");
            prices.add(in.getDoubleValue());
        }
        return run -> run.plan(prices.build().toArray());
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new BadInputException(problem + "; " + FORMS);
        }
    }
}
