package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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

    @Test
    void whatCannotBeReadIsNamed() {
        assertThatThrownBy(() -> read.prices(fixture("brotli"))).hasMessageContaining("compressed with BROTLI");
        assertThatThrownBy(() -> read.prices(Arrays.copyOf(fixture("snappy"), 500)))
                .hasMessageContaining("damaged, incomplete");
    }
}
