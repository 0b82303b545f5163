package energy.lookahead.internal.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.study.files.OutputKind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Puts a page together. Users' text reaches it only as JSON, and its scripts write only text nodes. */
public final class Page {
    private static final String CHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    public static final String FILE = "report.html";
    public static final OutputKind KIND =
            new OutputKind("report", Pattern.compile("(?s)\\A<!DOCTYPE html>.{0,1000}<title>Lookahead</title>"));

    /** Loads Jackson only when a page is written. */
    private static final class Json {
        /** Times are epoch milliseconds, and durations are hours. */
        static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                        .build())
                .registerModule(new SimpleModule()
                        .addSerializer(Instant.class, new JsonSerializer<>() {
                            @Override
                            public void serialize(Instant time, JsonGenerator out, SerializerProvider provider)
                                    throws IOException {
                                out.writeNumber(time.toEpochMilli());
                            }
                        })
                        .addSerializer(Duration.class, new JsonSerializer<>() {
                            @Override
                            public void serialize(Duration duration, JsonGenerator out, SerializerProvider provider)
                                    throws IOException {
                                out.writeNumber(Durations.hours(duration));
                            }
                        }));
    }

    private Page() {}

    public static String json(Object data) {
        try {
            return Json.MAPPER.writeValueAsString(data);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A page that fetches its data from the server that it came from. */
    public static String live(String script) {
        return html(script, "null", "'self'");
    }

    /** Values for a chart: short to write, and null where there is none. */
    public static List<Double> numbers(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToDouble(value)
                .mapToObj(exact -> {
                    double scale = Math.abs(exact) < 10 ? 1e5 : 1e2;
                    return Double.isNaN(exact) ? null : (Double) (Math.rint(exact * scale) / scale);
                })
                .toList();
    }

    /** Writes {@code report.html}, which holds its data and loads nothing. {@code script} is the module that draws it. */
    public static void write(Path folder, String script, Object data) {
        try {
            // With no < left, no name can close the script element.
            Files.writeString(folder.resolve(FILE), html(script, json(data).replace("<", "\\u003c"), "'none'"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String html(String script, String data, String connectTo) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'; connect-src %s">
                <link rel="icon" href="data:,">
                <title>Lookahead</title>
                <style>%s</style>
                </head>
                <body>
                <main><noscript>This page draws itself with JavaScript.</noscript></main>
                <script type="application/json" id="data">%s</script>
                <script>%s</script>
                <script type="module">%s</script>
                </body>
                </html>
                """.formatted(
                connectTo, resource("page.css"), data, resource(CHARTS), ScriptLinker.link(script, Page::resource));
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
