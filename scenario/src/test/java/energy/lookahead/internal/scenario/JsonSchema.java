package energy.lookahead.internal.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Key;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Quantity;
import energy.lookahead.internal.scenario.yaml.Scalar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes {@code docs/scenario.schema.json} from the declarations of the keys. */
final class JsonSchema {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String DIGITS = "[+-]?([0-9][0-9_]*\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?";
    private static final String AMOUNT = "[€$£]? *" + DIGITS;
    private static final String DURATION_UNITS = "(d|h|min|m|s)( *[0-9.]+ *(d|h|min|m|s))*";

    /** The depth from which a value is written on one line: that of a key within a block of {@code $defs}. */
    private static final int INLINE_DEPTH = 4;

    private final Map<String, ObjectNode> definitions = new TreeMap<>();
    private final Map<String, Keys<?>> blocks = new LinkedHashMap<>();
    private final ObjectNode root = object("$schema", "https://json-schema.org/draft/2020-12/schema");

    JsonSchema(Keys<?> top) {
        root.put("$comment", "JsonSchemaTest writes this file from the declarations of the keys. Do not edit it.");
        root.put("title", top.title()).setAll(block(top).put("type", "object"));
        root.putObject("$defs").setAll(definitions);
    }

    /** Every kind of block below the top, by its title. */
    Map<String, Keys<?>> blocks() {
        return blocks;
    }

    String text() {
        return text(root, 0) + "\n";
    }

    private static String text(JsonNode node, int depth) {
        if (!node.isObject() || depth == INLINE_DEPTH) {
            return node.toString();
        }
        String indent = "  ".repeat(depth);
        return node.properties().stream()
                .map(entry -> indent + "  \"" + entry.getKey() + "\": " + text(entry.getValue(), depth + 1))
                .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
    }

    private ObjectNode block(Keys<?> keys) {
        List<String> required =
                keys.all().filter(Key::isRequired).map(Key::name).toList();
        // YAML reads a block with no keys as null.
        ObjectNode block = required.isEmpty()
                ? object("type", List.of("object", "null"))
                : object("type", "object").set("required", JSON.valueToTree(required));
        ObjectNode properties = block.put("additionalProperties", false).putObject("properties");
        keys.all()
                .forEach(key -> properties.set(
                        key.name(), object("description", key.meaning()).setAll(of(key.form()))));
        return block;
    }

    private ObjectNode of(Form form) {
        if (form instanceof Quantity quantity) {
            return of(quantity);
        } else if (form instanceof Scalar scalar) {
            return of(scalar);
        } else if (form instanceof Form.Words words) {
            return object("enum", words.words());
        } else if (form instanceof Form.Many many) {
            return oneOrMany(of(many.entry()));
        } else if (form instanceof Form.Either either) {
            return object("anyOf", either.forms().stream().map(this::of).toList());
        }
        Keys<?> keys = (Keys<?>) form;
        blocks.put(keys.title(), keys);
        ObjectNode whole = defined(keys.title(), block(keys));
        // The short form of a file must be a string, so that an editor flags a price in the place of a path.
        return keys.mainKey()
                .map(main -> main.equals("file")
                        ? oneOrMany(object("type", "string"))
                        : of(keys.get(main).form()))
                .map(main -> object("anyOf", List.of(main, whole)))
                .orElse(whole);
    }

    private ObjectNode of(Scalar scalar) {
        return switch (scalar) {
            case TEXT -> defined("text", object("type", List.of("string", "number", "boolean")));
            case FLAG -> object("enum", List.of(true, false, "true", "false", "yes", "no"));
            case DURATION ->
                defined(
                        "duration",
                        string("Such as 15m, 3h, 1h30m or 14d.", "( *[0-9]+(\\.[0-9]+)? *([dhmsDHMS]|min))+"));
            case DURATION_OR_ZERO -> object("anyOf", List.of(of(Scalar.DURATION), object("enum", List.of(0, "0"))));
            case TIME_OF_DAY ->
                defined(
                        "time_of_day",
                        string(
                                "Such as \"13:00\", or \"13:00 Europe/Brussels\".",
                                "[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?( +[^ ]+)?"));
            case TABLE_PATH -> object("type", "string").put("pattern", "\\.");
            case PRICES_BY_TIME ->
                object("type", "object")
                        .put("minProperties", 1)
                        .<ObjectNode>set("propertyNames", of(Scalar.TIME_OF_DAY))
                        .set("additionalProperties", of(Quantity.PRICE));
            case CYCLES_BY_DEPTH ->
                object("type", "object")
                        .put("minProperties", 1)
                        .<ObjectNode>set("propertyNames", of(Quantity.SHARE))
                        .set("additionalProperties", of(Quantity.NUMBER));
            case NO_VALUE -> object("not", Map.of());
        };
    }

    private ObjectNode of(Quantity quantity) {
        String pattern = switch (quantity) {
            case NUMBER -> DIGITS;
            case ENERGY -> DIGITS + " *([kKmMgG]?[wW][hH])?";
            case LEVEL -> DIGITS + " *([kKmMgG]?[wW][hH]|%)?";
            case POWER -> DIGITS + " *([kKmMgG]?[wW])?";
            case SHARE -> DIGITS + " *(%)?";
            case HOURS -> DIGITS + " *(hours?|" + DURATION_UNITS + ")?";
            case DAYS -> DIGITS + " *(days?|" + DURATION_UNITS + ")?";
            case MONEY -> AMOUNT + " *([A-Z]{3}|euros?|[€$£])?";
            case PRICE -> AMOUNT + " *([^0-9,]*(/|per|pro) ?[kKmM][wW][hH])?";
            case PEAK_CHARGE -> AMOUNT + " *([^0-9,]*(/|per|pro) ?[kKmM][wW]( ?(/|per|a|-) ?month)?)?";
        };
        String description = "It takes " + quantity.inWords()
                + (quantity == Quantity.LEVEL ? ", or a percentage of the capacity." : ".");
        return defined(
                quantity.name().toLowerCase(Locale.ROOT),
                string(description, pattern).set("type", JSON.valueToTree(List.of("number", "string"))));
    }

    /** Returns a reference to the definition. */
    private ObjectNode defined(String name, ObjectNode definition) {
        ObjectNode earlier = definitions.put(name, definition);
        if (earlier != null && !earlier.equals(definition)) {
            throw new IllegalStateException("two kinds of block have the title " + name);
        }
        return object("$ref", "#/$defs/" + name);
    }

    private static ObjectNode oneOrMany(ObjectNode entry) {
        return object(
                "anyOf", List.of(entry, object("type", List.of("array", "null")).set("items", entry)));
    }

    private static ObjectNode string(String description, String pattern) {
        return object("description", description).put("type", "string").put("pattern", "^" + pattern + "$");
    }

    private static ObjectNode object(String key, Object value) {
        return JSON.createObjectNode().set(key, JSON.valueToTree(value));
    }
}
