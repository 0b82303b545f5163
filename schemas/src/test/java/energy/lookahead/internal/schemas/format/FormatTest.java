package energy.lookahead.internal.schemas.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

class FormatTest {
    record Reading(String meter, double energyMwh, int quality) {}

    private static final String FIELDS =
            "{'type': 'record', 'name': 'Reading', 'fields': [{'name': 'meter', 'type': 'string'}, {'name': 'energy_mwh', 'type': 'double'}";

    private static final Codec<Reading> CODEC = new Codec<>(
            (reading, out) -> {
                out.text(reading.meter()).number(reading.energyMwh());
                if (out.version() >= 3) {
                    out.int32(reading.quality());
                }
            },
            in -> new Reading(in.text(), in.number(), in.version() >= 3 ? in.int32() : 7));

    private static final Edition<Reading> FIRST = edition(1, FIELDS + "]}");
    private static final Edition<Reading> THIRD =
            edition(3, FIELDS + ", {'name': 'quality', 'type': 'int', 'default': 7}]}");
    private static final Format<Reading> GROWN = new Format<>(List.of(FIRST, THIRD));

    private static Edition<Reading> edition(int version, String schema) {
        return new Edition<>(version, () -> new Schema.Parser().parse(schema.replace('\'', '"')), CODEC);
    }

    @Test
    void whatStockAvroWroteWithAnOlderSchemaOpens() throws IOException {
        ByteArrayOutputStream old = new ByteArrayOutputStream();
        new BinaryMessageEncoder<>(GenericData.get(), FIRST.schema())
                .encode(
                        new GenericRecordBuilder(FIRST.schema())
                                .set("meter", "m")
                                .set("energy_mwh", 1.5)
                                .build(),
                        old);
        assertThat(GROWN.decode(old.toByteArray())).isEqualTo(new Reading("m", 1.5, 7));
        assertThat(GROWN.encode(1, new Reading("m", 1.5, 7))).isEqualTo(old.toByteArray());
    }

    @Test
    void aVersionInWhichAFormatDidNotChangeWritesTheOneBefore() throws IOException {
        Reading reading = new Reading("Süd", -2, 9);
        assertThat(GROWN.encode(2, reading)).isEqualTo(GROWN.encode(1, reading));
        byte[] newer = GROWN.encode(4, reading);
        assertThat(GROWN.versionOf(newer)).isEqualTo(3);
        assertThat(GROWN.decode(newer)).isEqualTo(reading);
        assertThat(new BinaryMessageDecoder<GenericRecord>(GenericData.get(), THIRD.schema()).decode(newer))
                .hasToString("{\"meter\": \"Süd\", \"energy_mwh\": -2.0, \"quality\": 9}");
    }

    @Test
    void anOlderReaderKnowsWhatItDoesNotKnow() {
        byte[] newer = GROWN.encode(3, new Reading("m", 1.5, 9));
        assertThatThrownBy(() -> new Format<>(List.of(FIRST)).decode(newer)).isInstanceOf(UnknownSchemaException.class);
        assertThat(Format.opensWith(newer, in -> in.text().equals("m"))).isTrue();
    }

    @Test
    void aValueThatIsCutOrTooLongIsUnreadable() {
        byte[] whole = GROWN.encode(3, new Reading("m", 1.5, 9));
        IntStream.rangeClosed(0, whole.length + 1)
                .filter(length -> length != whole.length)
                .forEach(length -> assertThatThrownBy(() -> GROWN.decode(Arrays.copyOf(whole, length)))
                        .isExactlyInstanceOf(UnreadableException.class));
    }

    /** Other writers may cut an array into blocks, and give each its size in bytes under a negative count. */
    @Test
    void arraysInSeveralBlocksAreJoined() throws IOException {
        byte[] blocks = new WireOut(1)
                .int32(1)
                .number(5)
                .int32(-2)
                .int32(16)
                .number(6)
                .number(7)
                .int32(0)
                .toBytes();
        Supplier<WireIn> in =
                () -> new WireIn(org.apache.avro.io.DecoderFactory.get().binaryDecoder(blocks, null), 1);
        assertThat(in.get().numbers()).containsExactly(5, 6, 7);
        assertThat(in.get().list(Codec.NUMBER)).containsExactly(5.0, 6.0, 7.0);
    }
}
