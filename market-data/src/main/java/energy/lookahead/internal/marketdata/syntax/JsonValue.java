package energy.lookahead.internal.marketdata.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.time.TimeParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A part of a JSON document, with its line. An object keyed by times, as pandas writes a column, becomes a list of pairs.
 *
 * @param text a plain value as a cell; empty for the others
 */
record JsonValue(int line, Kind kind, String text, Map<String, JsonValue> fields, List<JsonValue> items) {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    enum Kind {
        PLAIN,
        OBJECT,
        LIST
    }

    static JsonValue parse(String name, String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            parser.nextToken();
            JsonValue document = read(name, parser);
            if (parser.nextToken() != null) {
                throw new BadInputException(
                        name + ", line " + parser.currentTokenLocation().getLineNr()
                                + ": a second JSON document starts here; put each in its own file");
            }
            return document;
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new BadInputException(
                    name + line + ": this is not valid JSON, or it is cut short; download it again", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonValue read(String name, JsonParser parser) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<JsonValue> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(name, parser));
                Limits.requireRows(name, items.size());
            }
            return list(line, items);
        }
        if (token != JsonToken.START_OBJECT) {
            return plain(
                    line,
                    token == JsonToken.VALUE_NULL
                            ? ""
                            : token.isNumeric() ? Row.number(parser.getText()) : parser.getText());
        }
        Map<String, JsonValue> fields = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = parser.currentName();
            parser.nextToken();
            fields.put(field, read(name, parser));
        }
        boolean byTime = fields.size() > 1
                && fields.entrySet().stream()
                        .allMatch(field -> field.getValue().kind != Kind.LIST && isTime(field.getKey()));
        return byTime
                ? list(line, fields.entrySet().stream().map(JsonValue::pair).toList())
                : new JsonValue(line, Kind.OBJECT, "", fields, List.of());
    }

    private static JsonValue pair(Map.Entry<String, JsonValue> field) {
        int line = field.getValue().line;
        return list(line, List.of(plain(line, field.getKey()), field.getValue()));
    }

    private static JsonValue plain(int line, String text) {
        return new JsonValue(line, Kind.PLAIN, text, Map.of(), List.of());
    }

    private static JsonValue list(int line, List<JsonValue> items) {
        return new JsonValue(line, Kind.LIST, "", Map.of(), items);
    }

    static boolean isTime(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0)) && TimeParser.isStamp(text);
    }

    /** The first time among its own fields or items; empty if there is none. */
    String time() {
        return (kind == Kind.OBJECT ? fields.values() : items)
                .stream()
                        .map(JsonValue::text)
                        .filter(JsonValue::isTime)
                        .findFirst()
                        .orElse("");
    }
}
