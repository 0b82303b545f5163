package energy.lookahead.internal.study.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.study.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingFileTest {
    @TempDir
    Path folder;

    private Path record(List<Tick> ticks) {
        Path file = folder.resolve("run.avro");
        try (RecordingWriter writer = new RecordingWriter(file, List.of(), "--record")) {
            writer.recording(Runs.feed(ticks)).drain();
        }
        return file;
    }

    @Test
    void aRecordingGivesBackItsShardsAndBoundaries() {
        double[] prices = {10, -20.5, 30};
        List<Tick> ticks = Runs.ticks(
                prices,
                List.of(Runs.forecast(1, 1, 4, 5)),
                List.of(new PriceCorrected(Runs.hour(0), 11, Runs.hour(2))));

        Feed read = RecordingReader.open(record(ticks));

        assertThat(read.shards())
                .usingRecursiveComparison()
                .isEqualTo(Runs.feed(ticks).shards());
        assertThat(Stream.generate(read.ticks()).limit(4).toList())
                .usingRecursiveComparison()
                .isEqualTo(ticks);
    }

    @Test
    void stockAvroReadsARecording() throws IOException {
        try (DataFileReader<GenericRecord> reader =
                new DataFileReader<>(record(Runs.ticks(new double[24])).toFile(), new GenericDatumReader<>())) {
            assertThat(reader.getMetaString("lookahead.recording.version")).isEqualTo("1");
            assertThat((Iterable<GenericRecord>) reader).hasSize(1 + 25);
        }
    }

    @Test
    void aRecordingThatIsGivenUpLeavesTheEarlierOneAndNothingElse() throws IOException {
        Path file = record(Runs.ticks(1, 2));
        byte[] earlier = Files.readAllBytes(file);

        try (RecordingWriter writer = new RecordingWriter(file, List.of(), "--record")) {
            assertThat(writer.recording(Runs.feed(Runs.ticks(3, 4)))
                            .ticks()
                            .get()
                            .last())
                    .isFalse();
        }

        assertThat(file).hasBinaryContent(earlier);
        assertThat(folder.toFile().list()).containsExactly("run.avro");
    }

    @Test
    void aRecordingThatSkipsAnIntervalIsRefused() {
        List<Tick> ticks = new ArrayList<>(Runs.ticks(1, 2, 3));
        ticks.remove(2);
        Path file = record(ticks);

        assertThatThrownBy(() -> RecordingReader.check(file))
                .hasMessageContaining("damaged after interval 1")
                .hasMessageContaining("interval 2 should follow");
    }

    @ParameterizedTest
    @CsvSource({"999, upgrade Lookahead to replay it", "none, 'is an Avro file, but not a recording'"})
    void anAvroFileOfAnotherVersionIsRefused(String version, String message) throws IOException {
        Path file = folder.resolve("other.avro");
        try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
            writer.setMeta("lookahead.recording.version", version)
                    .create(Schema.create(Schema.Type.INT), file.toFile());
        }

        assertThatThrownBy(() -> RecordingReader.open(file)).hasMessageContaining(message);
    }

    /** Stock Avro copies a recording into version 3 by the schema's defaults, and may give it a site with a {@code peak_period}, which is reserved. */
    private Path inVersion3(List<Tick> ticks, boolean reserved) throws IOException {
        Schema schema = RecordingEntry.FORMAT.schema(3);
        Path file = folder.resolve("third.avro");
        try (DataFileReader<GenericRecord> reader =
                        new DataFileReader<>(record(ticks).toFile(), new GenericDatumReader<>(null, schema));
                DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
            writer.setMeta("lookahead.recording.version", 3).create(schema, file.toFile());
            for (GenericRecord entry : reader) {
                if (reserved && entry.get("shard") instanceof GenericRecord shard) {
                    GenericRecord settings = (GenericRecord) shard.get("settings");
                    String retail = """
 {"own_buy": false, "own_sell": false, "site": {"energy.lookahead.Site": {"import_limit_mw": null, "export_limit_mw": null, "curtail": true,
 "grid_charging": true, "battery_export": true, "peak_charge_per_mw_month": 1, "peak_period": {"energy.lookahead.CalendarPeriod":
 {"months": [1], "days": [], "from": 0, "to": 0, "zone": null}}}}}""";
                    Schema retailSchema =
                            settings.getSchema().getField("retail").schema();
                    settings.put(
                            "retail",
                            new GenericDatumReader<>(retailSchema)
                                    .read(null, DecoderFactory.get().jsonDecoder(retailSchema, retail)));
                }
                writer.append(entry);
            }
        }
        return file;
    }

    @Test
    void aRecordingThatStockAvroWroteInVersion3Opens() throws IOException {
        List<Tick> ticks = Runs.ticks(
                new double[] {10, -20.5, 30},
                List.of(Runs.forecast(1, 1, 4, 5)),
                List.of(new PriceCorrected(Runs.hour(0), 11, Runs.hour(2))));

        Feed read = RecordingReader.open(inVersion3(ticks, false));

        assertThat(Stream.generate(read.ticks()).limit(4).toList())
                .usingRecursiveComparison()
                .isEqualTo(ticks);
    }

    @Test
    void aRecordingThatUsesAReservedFieldIsTooNewAndNotDamaged() throws IOException {
        Path file = inVersion3(Runs.ticks(1, 2), true);

        assertThatThrownBy(() -> RecordingReader.open(file))
                .hasMessage(file
                        + " uses peak_period, which this release does not support; upgrade Lookahead to replay it");
    }
}
