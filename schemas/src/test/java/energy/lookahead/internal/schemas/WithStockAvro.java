package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.schemas.format.Versions;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;

/** For tests that stock Avro finds each value under its own name. All values differ, so two fields that were swapped would show. */
abstract class WithStockAvro {
    static final BidCurve CURVE = new BidCurve(new double[] {41}, new double[] {42, 43});
    static final String CURVE_FIELDS = "prices=41.0 net_export_mwh=42.0 net_export_mwh=43.0";
    static final Action ACTION = new Action("b", "s", 1, 2, 3, 4, 5, true);
    static final String ACTION_FIELDS =
            "battery=b strategy=s committed_import_mwh=1.0 committed_export_mwh=2.0 import_mwh=3.0 export_mwh=4.0 soc_mwh=5.0 covered=true";

    static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    static Stream<String> leaves(String name, Object value) {
        if (value instanceof GenericRecord record) {
            return record.getSchema().getFields().stream()
                    .filter(field -> !ReservedValues.isReserved(field))
                    .flatMap(field -> leaves(field.name(), record.get(field.pos())));
        }
        return value instanceof List<?> items
                ? items.stream().flatMap(item -> leaves(name, item))
                : Stream.of(name + "=" + value);
    }

    /** Also requires that the value is read back, and that none of the reserved fields within it could be dropped in silence. */
    static <T> GenericRecord stock(int version, Format<T> format, T value) throws IOException {
        byte[] bytes = format.encode(version, value);
        assertThat(format.decode(bytes)).usingRecursiveComparison().isEqualTo(value);
        GenericRecord record =
                new BinaryMessageDecoder<GenericRecord>(GenericData.get(), format.schema(version)).decode(bytes);
        assertThat(ReservedValues.encode(record)).isEqualTo(bytes);
        ReservedValues.assertEachIsRefused(format, record, record);
        return record;
    }

    /** In version 1, which the schemas of the later versions must read as well. */
    static <E> void assertFields(Topic<E> topic, E event, String fields) throws IOException {
        assertFields(1, topic, event, fields);
    }

    /** The schema of each later version reads the record, and its defaults are what the codec writes in that version. */
    static <E> void assertLaterVersionsRead(int version, Topic<E> topic, E event) throws IOException {
        Format<Envelope<E>> format = topic.format();
        Envelope<E> envelope = new Envelope<>("r", 98, 99, event);
        for (int later = version + 1; later <= Versions.newest(); later++) {
            BinaryMessageDecoder<GenericRecord> reader =
                    new BinaryMessageDecoder<>(GenericData.get(), format.schema(later));
            reader.addSchema(format.schema(version));
            assertThat(reader.decode(format.encode(version, envelope))).isEqualTo(stock(later, format, envelope));
        }
    }

    static <E> void assertFields(int version, Topic<E> topic, E event, String fields) throws IOException {
        assertLaterVersionsRead(version, topic, event);
        GenericRecord record = stock(version, topic.format(), new Envelope<>("r", 98, 99, event));
        assertThat(((GenericRecord) record.get("event")).getSchema().getName())
                .isEqualTo(event.getClass().getSimpleName());
        assertThat(leaves("", record)).containsExactly(("run=r shard=98 sequence=99 " + fields).split("\\s+", -1));
    }

    static RunStarted runIn(Markets markets) {
        Timeline timeline = new Timeline(at(0), null, Duration.ofHours(1), ZoneOffset.UTC);
        return new RunStarted(
                new RunSettings("t", timeline, Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of(), markets),
                1,
                1,
                0,
                List.of(new Pair(Battery.plain("b", 1, 1, 1, 0), Strategy.fixed("s", Duration.ofHours(1)))));
    }
}
