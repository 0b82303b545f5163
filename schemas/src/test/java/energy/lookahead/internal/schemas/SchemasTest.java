package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.schemas.format.Codec;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.schemas.format.Versions;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemasTest {
    static Stream<Integer> versions() {
        return IntStream.rangeClosed(1, Versions.newest()).boxed();
    }

    private static Schema schema(String name, int version) {
        return new Format<>(name, Codec.TEXT).schema(version);
    }

    private static List<Schema> released(int version) {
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
                .map(name -> schema(name, version))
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

    @ParameterizedTest
    @MethodSource("versions")
    void everyFieldIsDocumentedAndANameMeansOneTypeEverywhere(int version) {
        Map<String, List<Schema>> byName = released(version).stream()
                .flatMap(SchemasTest::records)
                .collect(Collectors.groupingBy(Schema::getFullName));
        assertThat(byName.get("energy.lookahead.Battery")).hasSizeGreaterThan(1);
        assertThat(byName.values()).allSatisfy(same -> {
            assertThat(same).containsOnly(same.get(0));
            assertThat(same.get(0).getFields())
                    .allSatisfy(field -> assertThat(field.doc()).isNotBlank());
        });
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aVersionReadsEveryEarlierOne(int version) {
        List<Schema> readers = released(version);
        for (int earlier = 1; earlier < version; earlier++) {
            assertThat(released(earlier))
                    .zipSatisfy(
                            readers,
                            (writer, reader) -> assertThat(
                                            SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                                                    .getResult()
                                                    .getIncompatibilities())
                                    .isEmpty());
        }
    }

    /** That byte is all that the codecs write for it. */
    @Test
    void theDefaultOfAReservedFieldIsOneZeroByte() {
        assertThat(released(Versions.newest()).stream()
                        .flatMap(SchemasTest::records)
                        .flatMap(record -> record.getFields().stream())
                        .filter(ReservedValues::isReserved))
                .isNotEmpty()
                .allSatisfy(field -> {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    new GenericDatumWriter<>(field.schema())
                            .write(
                                    GenericData.get().getDefaultValue(field),
                                    EncoderFactory.get().directBinaryEncoder(bytes, null));
                    assertThat(bytes.toByteArray()).as(field.name()).containsExactly(0);
                });
    }

    /** The services learn a run's version from its start. */
    @Test
    void everyVersionHasItsOwnSchemaForWhatHoldsARunsStart() {
        for (String name : List.of("market-events", "prices", "recording")) {
            assertThat(versions().map(version -> SchemaNormalization.parsingFingerprint64(schema(name, version))))
                    .hasSize(Versions.newest())
                    .doesNotHaveDuplicates();
        }
    }
}
