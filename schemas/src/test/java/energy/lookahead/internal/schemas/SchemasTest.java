package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class SchemasTest {
    record Reading(String meter, double energyMwh, int quality) {}

    private static List<Schema> released() {
        return Stream.of(
                        "market-events",
                        "prices",
                        "plans",
                        "actions",
                        "settlements",
                        "runs",
                        "recording",
                        "controller-head",
                        "controller-snapshot",
                        "settlement-head")
                .map(name -> Codec.history(name).get(Codec.history(name).size() - 1))
                .toList();
    }

    private static Stream<Schema> records(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                Stream.concat(Stream.of(schema), schema.getFields().stream().flatMap(field -> records(field.schema())));
            case UNION -> schema.getTypes().stream().flatMap(SchemasTest::records);
            case ARRAY -> records(schema.getElementType());
            default -> Stream.empty();
        };
    }

    @Test
    void everyFieldIsDocumentedAndANameMeansOneTypeEverywhere() {
        Map<String, List<Schema>> byName =
                released().stream().flatMap(SchemasTest::records).collect(Collectors.groupingBy(Schema::getFullName));
        assertThat(byName.get("energy.lookahead.Battery")).hasSizeGreaterThan(1);
        assertThat(byName.values()).allSatisfy(same -> {
            assertThat(same).containsOnly(same.get(0));
            assertThat(same.get(0).getFields())
                    .allSatisfy(field -> assertThat(field.doc()).isNotBlank());
        });
    }

    @Test
    void whatStockAvroWroteWithAnOlderSchemaOpens() throws IOException {
        String fields =
                "{'type': 'record', 'name': 'Reading', 'fields': [{'name': 'meter', 'type': 'string'}, {'name': 'energy_mwh', 'type': 'double'}";
        List<Schema> history = Stream.of(fields + "]}", fields + ", {'name': 'quality', 'type': 'int', 'default': 7}]}")
                .map(text -> new Schema.Parser().parse(text.replace('\'', '"')))
                .toList();
        ByteArrayOutputStream old = new ByteArrayOutputStream();
        new org.apache.avro.message.BinaryMessageEncoder<>(org.apache.avro.generic.GenericData.get(), history.get(0))
                .encode(
                        new org.apache.avro.generic.GenericRecordBuilder(history.get(0))
                                .set("meter", "m")
                                .set("energy_mwh", 1.5)
                                .build(),
                        old);
        assertThat(new Codec<Reading>(history, Reading.class, Reading.class).decode(old.toByteArray()))
                .isEqualTo(new Reading("m", 1.5, 7));
    }
}
