package energy.lookahead.internal.marketdata.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The table within a JSON document: its longest list of objects, or else its lists of plain values side by side. Lists
 * of the same shape become one table with a column {@code series}. Nested keys are joined with a point.
 */
public final class JsonTable {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    private static final Set<String> SHARED_KEYS = Set.of("currency", "unit");
    private static final int MOST_COLUMNS = 2000;

    private final String name;
    private final JsonParser parser;
    private final List<Listing> listings = new ArrayList<>();
    private final Map<String, String> shared = new LinkedHashMap<>();

    private record Listing(String key, Map<String, Integer> columns, List<Row> rows) {
        boolean isPlain() {
            return columns.containsKey("");
        }
    }

    private JsonTable(String name, JsonParser parser) {
        this.name = name;
        this.parser = parser;
    }

    public static Table read(String name, String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            JsonTable reader = new JsonTable(name, parser);
            parser.nextToken();
            reader.search("");
            if (parser.nextToken() != null) {
                throw new BadInputException(name + ", line " + reader.line()
                        + ": a second JSON document starts here; put each in its own file");
            }
            return Table.of(name, reader.rows());
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new BadInputException(
                    name + line + ": this is not valid JSON, or it is cut short; download it again", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void search(String key) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = parser.currentName();
                parser.nextToken();
                search(field);
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            Listing listing = new Listing(key, new LinkedHashMap<>(), new ArrayList<>());
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                int line = line();
                List<String> cells = new ArrayList<>();
                flatten("", listing.columns(), cells);
                listing.rows().add(Row.of(line, cells));
                Limits.requireRows(name, listing.rows().size());
            }
            listings.add(listing);
        } else if (SHARED_KEYS.contains(key)) {
            shared.put(key, parser.getText());
        }
    }

    private void flatten(String path, Map<String, Integer> columns, List<String> cells) throws IOException {
        JsonToken token = parser.currentToken();
        if (token.isStructStart()) {
            for (int index = 1; !parser.nextToken().isStructEnd(); index++) {
                String field = token == JsonToken.START_OBJECT ? parser.currentName() : "column " + index;
                if (token == JsonToken.START_OBJECT) {
                    parser.nextToken();
                }
                flatten(path.isEmpty() ? field : path + "." + field, columns, cells);
            }
            return;
        }
        int column = Objects.requireNonNullElse(columns.putIfAbsent(path, columns.size()), columns.size() - 1);
        if (column >= MOST_COLUMNS) {
            throw new BadInputException(name + ", line " + line()
                    + ": the entries of this list are not rows; give one object for each interval");
        }
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(
                column,
                token == JsonToken.VALUE_NULL
                        ? ""
                        : token.isNumeric() ? Row.number(parser.getText()) : parser.getText());
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private List<Row> rows() {
        Listing longest = listings.stream()
                .max(Comparator.comparingInt((Listing listing) -> listing.rows().size())
                        .thenComparing(listing -> !listing.isPlain()))
                .orElse(null);
        if (longest == null) {
            return List.of();
        }
        List<Listing> alike = listings.stream()
                .filter(listing -> listing.columns().equals(longest.columns()))
                .toList();
        return longest.isPlain() ? sideBySide(alike, longest) : stacked(alike, longest);
    }

    private List<Row> sideBySide(List<Listing> plain, Listing longest) {
        List<Listing> columns = plain.stream()
                .filter(listing -> listing.rows().size() == longest.rows().size())
                .toList();
        List<Row> rows = new ArrayList<>();
        rows.add(row(1, shared.keySet(), columns.stream().map(Listing::key).toList()));
        for (int i = 0; i < longest.rows().size(); i++) {
            int index = i;
            rows.add(row(
                    longest.rows().get(i).line(),
                    shared.values(),
                    columns.stream()
                            .map(column -> column.rows().get(index).cell(0))
                            .toList()));
        }
        return rows;
    }

    private List<Row> stacked(List<Listing> alike, Listing longest) {
        Map<String, String> constants = new LinkedHashMap<>(shared);
        constants.keySet().removeAll(longest.columns().keySet());
        List<Row> rows = new ArrayList<>();
        for (Listing listing : alike) {
            if (alike.size() > 1) {
                constants.put("series", listing.key());
            }
            listing.rows().forEach(row -> rows.add(row(row.line(), constants.values(), row.cells())));
        }
        rows.add(0, row(1, constants.keySet(), longest.columns().keySet()));
        return rows;
    }

    private static Row row(int line, Collection<String> constants, Collection<String> cells) {
        return new Row(line, Stream.concat(constants.stream(), cells.stream()).toList());
    }
}
