package energy.lookahead.internal.publisher.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.core.text.Times;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Parses piped forecasts. A JSON line is a whole forecast, {@code {"issued":..,"start":..,"prices":[..]}}, or one row with
 * a {@code price}; a CSV line is one row. Rows make one forecast until their issue time or market changes, or a line is empty.
 */
final class ForecastLines {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** {@code issued} is null for a forecast that counts as issued when it arrives. */
    record Parsed(int line, @Nullable Instant issued, Instant start, double[] prices, String series) {}

    /** Hears what is wrong with a line. */
    interface Refusals {
        void accept(int line, String problem);
    }

    private final Timeline timeline;
    private final List<String> markets;
    private final Consumer<Parsed> forecasts;
    private final Refusals refusals;
    private final List<Parsed> rows = new ArrayList<>();
    private List<String> columns = List.of("issued", "start", "price");
    private int line;
    private String lastIssuedText = "";
    private @Nullable Instant lastIssued;
    private String lastSeries = "";
    private final Map<String, Instant> lastStarts = new HashMap<>();

    /** {@code markets} are the keys of those that take piped forecasts; empty in a run with one market, where lines name none. */
    ForecastLines(Timeline timeline, List<String> markets, Consumer<Parsed> forecasts, Refusals refusals) {
        this.markets = markets;
        this.timeline = timeline;
        this.forecasts = forecasts;
        this.refusals = refusals;
    }

    static BadInputException refusal(int line, String problem) {
        return new BadInputException("standard input, line " + line + ": " + problem);
    }

    void accept(String raw) {
        line++;
        String text = raw.replace("\ufeff", "").strip();
        try {
            if (text.isEmpty()) {
                flush();
            } else if (text.startsWith("{")) {
                json(JSON.readTree(text));
            } else {
                csv(CsvReader.builder().ofCsvRecord(text).iterator().next().getFields().stream()
                        .map(String::strip)
                        .toList());
            }
        } catch (JsonProcessingException e) {
            String column = e.getLocation() == null
                    ? ""
                    : " at column " + e.getLocation().getColumnNr();
            refusals.accept(
                    line, "this is not valid JSON" + column + "; write one whole object a line, with plain numbers");
        } catch (CsvParseException e) {
            refusals.accept(line, "this is not valid CSV; look for a quote that is not closed");
        } catch (BadInputException e) {
            refusals.accept(line, String.valueOf(e.getMessage()));
        }
    }

    void json(JsonNode node) {
        Function<String, String> field =
                name -> node.hasNonNull(name) ? node.get(name).asText() : "";
        if (!node.has("prices")) {
            row(parse(field, price(field.apply("price"))));
            return;
        }
        JsonNode prices = node.get("prices");
        Require.that(
                prices.isArray() && !prices.isEmpty() && prices.size() <= Forecast.MAX_INTERVALS,
                "prices",
                "must be a list of 1 to " + Forecast.MAX_INTERVALS + " numbers");
        flush();
        forecasts.accept(parse(
                field,
                IntStream.range(0, prices.size())
                        .mapToDouble(i -> price(prices.get(i).asText()))
                        .toArray()));
    }

    private void csv(List<String> cells) {
        List<String> names =
                cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        if (names.containsAll(List.of("start", "price"))) {
            flush();
            columns = names;
        } else if (cells.size() != columns.size()) {
            throw new BadInputException("expected the " + columns.size() + " cells " + String.join(",", columns)
                    + ", with commas between them, or a line of JSON");
        } else {
            Function<String, String> field = name -> columns.contains(name) ? cells.get(columns.indexOf(name)) : "";
            row(parse(field, price(field.apply("price"))));
        }
    }

    private Parsed parse(Function<String, String> field, double... prices) {
        String issuedText = field.apply("issued");
        String series = series(field.apply("market"));
        boolean goesOn = !rows.isEmpty()
                && issuedText.equals(lastIssuedText)
                && rows.get(0).series().equals(series);
        // The forecasts of several markets may share their times, which then are no second occurrence.
        boolean beside = !series.equals(lastSeries);
        Instant issued = issuedText.isEmpty()
                ? null
                : goesOn || (beside && issuedText.equals(lastIssuedText))
                        ? lastIssued
                        : time("issued", issuedText, lastIssued);
        Instant start = time(
                "start",
                field.apply("start"),
                goesOn ? rows.get(rows.size() - 1).start() : lastStarts.get(series));
        if (!goesOn) {
            lastIssuedText = issuedText;
            lastIssued = issued;
            lastSeries = series;
            lastStarts.put(series, start);
        }
        Require.that(
                timeline.startOf(timeline.indexOf(start)).equals(start),
                "start",
                "is " + timeline.shown(start) + " but the run's intervals start every "
                        + Durations.format(timeline.interval()) + " from " + timeline.shown(timeline.start()));
        return new Parsed(line, issued, start, prices, series);
    }

    /** With one market to choose from, a line need not name it. */
    private String series(String named) {
        if (markets.isEmpty()) {
            return Intraday.KEY;
        }
        for (String key : markets) {
            if (key.equals(named) || Reserve.nameIn(key).equals(named) || (markets.size() == 1 && named.isEmpty())) {
                return key;
            }
        }
        throw BadInputException.forKey(
                "market",
                (named.isEmpty() ? "is missing; it" : "is '" + named + "' but") + " must be one of "
                        + markets.stream().map(Reserve::nameIn).collect(Collectors.joining(", ")));
    }

    /** A local time that comes twice means its first occurrence after {@code previous}. */
    private Instant time(String key, String text, @Nullable Instant previous) {
        Temporal time = Times.read(key, text);
        if (time instanceof LocalDateTime local) {
            // UTC as a bare offset is the default; as the scenario's zone it is a region.
            Require.that(
                    !timeline.zone().equals(ZoneOffset.UTC) && text.contains(":"),
                    key,
                    "is '" + text
                            + "' but must be a time with its offset, such as 2024-03-01T06:00:00Z; times without one need a zone under prices");
            Require.that(
                    !timeline.zone().getRules().getValidOffsets(local).isEmpty(),
                    key,
                    "is '" + text + "', which the clocks of " + timeline.zone() + " skip");
            ZonedDateTime first = local.atZone(timeline.zone());
            time = previous == null || first.toInstant().isAfter(previous) ? first : first.withLaterOffsetAtOverlap();
        }
        return Times.requireInRange(key, text, Instant.from(time).truncatedTo(ChronoUnit.MILLIS));
    }

    private static double price(String text) {
        Require.that(NUMBER.matcher(text).matches(), "price", "is '" + text + "', which is not a number");
        double price = Double.parseDouble(text);
        Require.price("price", price);
        return price;
    }

    private void row(Parsed row) {
        if (!rows.isEmpty()
                && !(Objects.equals(rows.get(0).issued(), row.issued())
                        && rows.get(0).series().equals(row.series()))) {
            flush();
        }
        Require.that(
                rows.size() < Forecast.MAX_INTERVALS,
                "a forecast",
                "must not have over " + Forecast.MAX_INTERVALS + " rows");
        rows.add(row);
    }

    /** Ends the forecast whose rows have come so far. */
    void flush() {
        if (rows.isEmpty()) {
            return;
        }
        List<Parsed> all = List.copyOf(rows);
        rows.clear();
        Parsed first = all.get(0);
        for (int i = 1; i < all.size(); i++) {
            Instant due = first.start().plus(timeline.interval().multipliedBy(i));
            if (!all.get(i).start().equals(due)) {
                refusals.accept(
                        all.get(i).line(),
                        "this forecast goes on at " + timeline.shown(all.get(i).start()) + " where "
                                + timeline.shown(due) + " is due");
                return;
            }
        }
        forecasts.accept(new Parsed(
                first.line(),
                first.issued(),
                first.start(),
                all.stream().mapToDouble(row -> row.prices()[0]).toArray(),
                first.series()));
    }
}
