package energy.lookahead.internal.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick ways of writing numbers and times, against the JDK's. */
class DecimalsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aPlainNumberHasItsFifteenSignificantDigits() {
        DoubleStream.concat(
                        DoubleStream.of(
                                0,
                                -0.0,
                                1e-6,
                                1e-7,
                                0.1 + 0.2,
                                999_999_999.999999,
                                1e9,
                                1e15,
                                -1e300,
                                Double.MIN_VALUE),
                        DoubleStream.generate(() ->
                                        (random.nextLong() >> random.nextInt(64)) / Math.pow(10, random.nextInt(10)))
                                .limit(200_000))
                .forEach(value -> assertThat(Decimals.plain(value))
                        .isEqualTo(new BigDecimal(value, new MathContext(15))
                                .stripTrailingZeros()
                                .toPlainString()));
    }

    @Test
    void aScaledNumberHasAllItsPlaces() {
        LongStream.concat(
                        LongStream.of(
                                0,
                                9,
                                10,
                                -10,
                                999_999,
                                1_000_000,
                                1_000_000_000_000_000_000L,
                                Long.MAX_VALUE,
                                Long.MIN_VALUE),
                        LongStream.generate(() -> random.nextLong() >> random.nextInt(64))
                                .limit(20_000))
                .forEach(number -> {
                    for (int places : new int[] {0, 1, 6, 9, 18}) {
                        assertThat(Decimals.ofScaled(number, places))
                                .isEqualTo(BigDecimal.valueOf(number, places).toPlainString())
                                .hasSizeLessThanOrEqualTo(Decimals.LONGEST_SCALED);
                    }
                });
    }

    @Test
    void aFixedNumberHasNoNegativeZeroAndNoExponent() {
        assertThat(Decimals.fixed(-1e-12, 6)).isEqualTo("0.000000");
        assertThat(Decimals.fixed(1e20, 2)).isEqualTo("100000000000000000000.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "Europe/Berlin", "America/St_Johns", "Australia/Lord_Howe"})
    void aTimeIsShownInIsoFormWithItsOffset(String name) {
        ZoneId zone = ZoneId.of(name);
        for (int i = 0; i < 20_000; i++) {
            Instant time = Instant.ofEpochSecond(
                    random.nextLong(-63_000_000_000L, 260_000_000_000L), i % 10 == 0 ? 500_000_000 : 0);
            assertThat(Times.shown(time, zone))
                    .isEqualTo(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone)));
        }
    }
}
