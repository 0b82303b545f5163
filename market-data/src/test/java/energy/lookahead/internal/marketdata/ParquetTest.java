package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.marketdata.syntax.ParquetTable;
import energy.lookahead.internal.marketdata.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures hold four invented prices over the autumn's clock change, saved by pandas 3 with pyarrow 24. */
class ParquetTest extends WithReading {
    static byte[] fixture(String name) {
        try (InputStream in = ParquetTest.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each codec; 32-bit floats; newer pages in two row groups; 96-bit times; local times; dates, decimals and lists. */
    @ParameterizedTest
    @ValueSource(strings = {"plain", "snappy", "gzip", "zstd", "lz4", "f32", "v2", "i96", "naive", "types"})
    void theSamePricesHoweverTheyAreSaved(String name) {
        assertThat(read.prices(fixture(name), "zone=Europe/Berlin"))
                .isEqualTo("2024-10-26T23:00 1h 1.234 -2.5 0.00001 1000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int32 price (INTEGER(32,false)) | 4294967295
            int32 price (INTEGER(32,true))  | -1
            int32 price                     | -1
            int64 price (INTEGER(64,false)) | 18446744073709551615
            int64 price (INTEGER(64,true))  | -1
            """)
    void aWholeNumberWithAllItsBitsSetIsNegativeOnlyIfItIsSigned(String column, String cell, @TempDir Path folder)
            throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message table { required " + column + "; }");
        Path file = folder.resolve("whole.parquet");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .build()) {
            Group row = new SimpleGroup(schema);
            writer.write(column.startsWith("int32") ? row.append("price", -1) : row.append("price", -1L));
        }

        Table table = ParquetTable.read("whole", Files.readAllBytes(file), size -> {});

        assertThat(table.head(2).get(1).cell(0)).isEqualTo(cell);
    }

    @Test
    void whatCannotBeReadIsNamed() {
        assertThatThrownBy(() -> read.prices(fixture("brotli"))).hasMessageContaining("compressed with BROTLI");
        assertThatThrownBy(() -> read.prices(Arrays.copyOf(fixture("snappy"), 500)))
                .hasMessageContaining("damaged, incomplete");
    }
}
