package energy.lookahead.internal.marketdata.syntax;

import energy.lookahead.internal.core.text.BadInputException;
import java.util.HashMap;
import java.util.Map;

/** One JSON object by itself, as a topic's record holds it. */
public final class JsonRecord {
    private JsonRecord() {}

    /** The text of each field that is neither a list nor an object. Throws {@link BadInputException} if the text is no JSON object. */
    public static Map<String, String> fields(String json) {
        Map<String, String> fields = new HashMap<>();
        try {
            JsonValue.parse("the record", json).fields().forEach((name, value) -> {
                if (value.kind() == JsonValue.Kind.PLAIN) {
                    fields.put(name, value.text());
                }
            });
        } catch (BadInputException e) {
            throw new BadInputException(
                    "this is not valid JSON; write one object in each record, with plain numbers", e);
        }
        return fields;
    }
}
