package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.series.Selection;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damages our fixtures at random. {@code -Dfuzz.seed} and {@code -Dfuzz.cases} replay a failure or search further. */
class FuzzTest extends WithReading {
    private static final long FIRST_SEED = Long.getLong("fuzz.seed", 1);
    private static final int CASES = Integer.getInteger("fuzz.cases", 6_000);

    /** All that one reading may allocate, garbage included. It bounds the work too, whatever the machine's speed. */
    private static final long MOST_BYTES = 768L << 20;

    private static final List<String> TOKENS = List.of(
            ",",
            ";",
            "\t",
            "\n",
            "\"",
            "*",
            "A",
            "-",
            ":",
            " - ",
            "24:00",
            "25",
            "0",
            "00",
            "99999999999",
            "1e999",
            "NaN",
            "null",
            "[",
            "]",
            "{",
            "}",
            "[]",
            "{}",
            "2200-12-31",
            "1900-01-01 ",
            "2024-03-31 02:30",
            "2024-10-27 02:30",
            "Total",
            "end",
            "UTC",
            "kWh",
            "POS_24_00",
            "I,",
            "D,",
            "\u0000",
            "円",
            "+14:00",
            " CET");
    private static final List<String> OPTIONS = List.of(
            "zone=Europe/Berlin",
            "zone=Europe/Berlin",
            "zone=America/Santiago",
            "zone=Australia/Lord_Howe",
            "series=GERMANY POS",
            "series=GERMANY",
            "series=price",
            "time_marks=end",
            "time_marks=start",
            "unit=kWh",
            "unit=EUR/MW",
            "date_format=yy/MM/dd",
            "decimal_mark=comma");

    private static List<byte[]> fixtures() throws IOException {
        List<byte[]> all = new ArrayList<>();
        Stream.of(
                        HabitsTest.TABLES.stream(),
                        Stream.of(
                                ReserveAndPowerTest.FCR,
                                ReserveAndPowerTest.AFRR,
                                ReserveAndPowerTest.SOLAR,
                                ReserveAndPowerTest.METER),
                        Stream.of(KnownExportsTest.document(KnownExportsTest.timeSeries("A03", "PT15M", "1", "", "3"))),
                        Stream.of(
                                        "2024-03-31,%d",
                                        "2024-10-27 %02d",
                                        "2024-03-31 %02d:00",
                                        "2024-10-27,%02d-%1$02d",
                                        "2024-03-13T00:%02dZ")
                                .map(row -> (row.contains(",") ? "date,h,price" : "end,price")
                                        + IntStream.rangeClosed(1, 24)
                                                .mapToObj(i -> "~" + row.formatted(i) + "," + i * 7 % 23)
                                                .collect(Collectors.joining())))
                .flatMap(texts -> texts)
                .forEach(text -> all.add(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8)));
        all.add("日時,価格\n2024-03-13T00:00Z,1\n2024-03-13T01:00Z,2".getBytes(Charset.forName("windows-31j")));
        Stream.of("plain", "snappy", "zstd", "v2", "types")
                .map(ParquetTest::fixture)
                .forEach(all::add);
        all.add(FilesTest.workbook(Map.of("a", 0)));
        all.add(FilesTest.zip(Map.of("a.csv", ReserveAndPowerTest.FCR)));
        all.add(FilesTest.gzip(all.get(0)));
        return all;
    }

    private static byte[] mutated(byte[] fixture, Random random) {
        StringBuilder text = new StringBuilder(new String(fixture, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 1; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 3 : 60));
            String token = new String(
                    TOKENS.get(random.nextInt(TOKENS.size())).getBytes(StandardCharsets.UTF_8),
                    StandardCharsets.ISO_8859_1);
            switch (random.nextInt(8)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1, 2 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                case 3 -> text.delete(at, end);
                case 4 -> text.insert(at, token);
                case 5 -> text.replace(at, end, token);
                case 6 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                default -> text.insert(at, text.substring(at, end).repeat(random.nextInt(300)));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    @Test
    @Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void everyMutationEndsInAReadingOrACleanRefusal() throws IOException {
        List<byte[]> fixtures = fixtures();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        int readings = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Path file = read.write("f", mutated(fixtures.get(random.nextInt(fixtures.size())), random));
            List<Purpose> purposes = List.of(Purpose.values());
            read.purpose = random.nextBoolean() ? Purpose.ANY : purposes.get(random.nextInt(purposes.size()));
            read.notices.clear();
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                History history = read.history(
                        List.of(file),
                        OPTIONS.get(random.nextInt(4)),
                        random.nextBoolean() ? null : OPTIONS.get(random.nextInt(OPTIONS.size())));
                List<Quote> quotes =
                        history.selected(Selection.ALL, read.notices::add).quotes();
                for (int i = 0; i < quotes.size(); i++) {
                    assertThat(quotes.get(i).value()).as("seed %d", seed).isFinite();
                    assertThat(quotes.get(i).seconds()).as("seed %d", seed).isPositive();
                    assertThat(i == 0
                                    || quotes.get(i).start()
                                            == quotes.get(i - 1).end())
                            .as("seed %d", seed)
                            .isTrue();
                }
                readings++;
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as("seed %d", seed).doesNotContain("Exception", "fit into memory");
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError("seed " + seed + ": " + e, e);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes for seed %d", seed)
                    .isLessThan(MOST_BYTES);
        }
        assertThat(readings)
                .as("the mutations leave some files readable, and not all")
                .isBetween(CASES / 20, CASES / 2);
    }
}
