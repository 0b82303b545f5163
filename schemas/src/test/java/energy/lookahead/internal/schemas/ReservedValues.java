package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.schemas.format.ReservedValueException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageEncoder;

/** Writes with stock Avro what a later release would put into the reserved fields. */
final class ReservedValues {
    private ReservedValues() {}

    static boolean isReserved(Schema.Field field) {
        return field.doc().startsWith("Reserved.");
    }

    /** Some value that is not null, false, zero or empty. */
    static Object anyOf(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> {
                GenericRecord record = new GenericData.Record(schema);
                schema.getFields().forEach(field -> record.put(field.pos(), anyOf(field.schema())));
                yield record;
            }
            case UNION -> anyOf(schema.getTypes().get(1));
            case ARRAY -> List.of(anyOf(schema.getElementType()));
            case ENUM ->
                new GenericData.EnumSymbol(schema, schema.getEnumSymbols().get(0));
            case BOOLEAN -> true;
            case INT -> 1;
            case LONG -> 1L;
            case DOUBLE -> 1.0;
            default -> "text";
        };
    }

    static byte[] encode(GenericRecord record) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new BinaryMessageEncoder<>(GenericData.get(), record.getSchema()).encode(record, bytes);
        return bytes.toByteArray();
    }

    /** Sets each reserved field within {@code part} in turn, and requires the format to refuse the whole by that field's name. */
    static void assertEachIsRefused(Format<?> format, GenericRecord whole, Object part) throws IOException {
        if (part instanceof List<?> items) {
            for (Object item : items) {
                assertEachIsRefused(format, whole, item);
            }
        } else if (part instanceof GenericRecord record) {
            for (Schema.Field field : record.getSchema().getFields()) {
                Object value = record.get(field.pos());
                if (isReserved(field)) {
                    record.put(field.pos(), anyOf(field.schema()));
                    byte[] bytes = encode(whole);
                    assertThatThrownBy(() -> format.decode(bytes))
                            .isInstanceOf(ReservedValueException.class)
                            .hasMessage("uses %s, which this release does not support", field.name());
                    record.put(field.pos(), value);
                } else {
                    assertEachIsRefused(format, whole, value);
                }
            }
        }
    }
}
