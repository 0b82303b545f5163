package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.files.FilePattern;
import energy.lookahead.internal.marketdata.series.Selection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Encodings, packing, workbooks, several files, and limits. */
class FilesTest extends WithReading {
    private static final String TABLE = "time;Österreich;Süd\r\n2024-03-13T00:00Z;1,5;9\r\n2024-03-13T01:00Z;2;9\r\n";
    private static final String EXPECTED = "2024-03-13T00:00 1h 1.5 2";
    private static final String SERIES = "series=Österreich";

    static byte[] zip(Map<String, String> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(content);
        }
        return bytes.toByteArray();
    }

    /** One sheet for each name, holding two hours from the given time. */
    static byte[] workbook(Map<String, Integer> firstHours) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("About").value(0, 0, "Invented prices");
            new TreeMap<>(firstHours).forEach((name, first) -> {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(0, 0, "time");
                sheet.value(0, 1, "price");
                for (int row = 1; row <= 2; row++) {
                    sheet.value(row, 0, LocalDateTime.of(2024, 3, 13, first + row - 1, 0));
                    sheet.style(row, 0).format("dd/mm/yyyy hh:mm").set();
                    sheet.value(row, 1, name.length() + row * 0.125);
                }
            });
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "ISO-8859-1, false"
    })
    void encodings(Charset charset, boolean mark) {
        assertThat(read.prices(((mark ? "\ufeff" : "") + TABLE).getBytes(charset), SERIES))
                .isEqualTo(EXPECTED);
    }

    @Test
    void aStrayByteSpoilsNothingElse() {
        byte[] bytes = (TABLE + "?").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 1] = (byte) 0xa9;
        assertThat(read.prices(bytes, SERIES)).isEqualTo(EXPECTED);
    }

    @Test
    void archives() throws IOException {
        assertThat(read.prices(gzip(TABLE.getBytes(StandardCharsets.UTF_8)), SERIES))
                .isEqualTo(EXPECTED);
        byte[] zip = zip(Map.of("a.csv", TABLE, "readme.txt", "Invented", "__MACOSX/._a.csv", "\0"));
        assertThat(read.prices(zip, SERIES)).isEqualTo(EXPECTED);
        assertThat(read.notices).singleElement().asString().contains("readme.txt");
        assertThatThrownBy(() -> read.prices(Arrays.copyOf(zip, 60))).hasMessageContaining("damaged or incomplete");
    }

    @Test
    void sheetsMakeOneSeriesUnlessOneIsChosen() throws IOException {
        assertThat(read.prices(workbook(Map.of("a", 0, "bb", 2)), "zone=UTC"))
                .isEqualTo("2024-03-13T00:00 1h 1.125 1.25 2.125 2.25");
        byte[] zones = workbook(Map.of("a", 0, "bb", 0));
        assertThatThrownBy(() -> read.prices(zones, "zone=UTC"))
                .hasMessageContainingAll("sheet bb, line 2: two prices", "sheet a, line 2");
        assertThat(read.prices(zones, "zone=UTC", "series=bb")).isEqualTo("2024-03-13T00:00 1h 2.125 2.25");
    }

    @Test
    void aPatternJoinsFilesThatMayOverlap() {
        Path folder = read.write("p1.csv", "start,price~2024-03-13T01:00Z,2~2024-03-13T02:00Z,3")
                .getParent();
        read.write("p2.csv", "start;Price~2024-03-13T00:00Z;1~2024-03-13T01:00Z;2");
        read.write("other.csv", "nothing");
        assertThat(read.shown(read.history(FilePattern.expand(folder, "p?.csv")), Selection.ALL))
                .isEqualTo("2024-03-13T00:00 1h 1 2 3");
        assertThatThrownBy(() -> FilePattern.expand(folder, "q*.csv")).hasMessageContaining("no file matches q*.csv");
    }

    @Test
    void filesOfDifferentZonesOrCurrenciesAreNotJoined() {
        String header = "MTU (UTC),Day-ahead Price [EUR/MWh],Currency,BZN|";
        Path first = read.write("1", header + "FR~01.01.2024 00:00 - 01.01.2024 01:00,1,EUR");
        Path second = read.write("2", header + "BE~01.01.2024 01:00 - 01.01.2024 02:00,2,EUR");
        assertThatThrownBy(() -> read.history(List.of(first, second)))
                .hasMessageContaining("one of 'BZN|FR', 'BZN|BE'");
        Path newer = read.write(
                "3",
                "MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh)~01/01/2024 01:00:00 - 01/01/2024 02:00:00,BZN|FR,Without Sequence,3");
        assertThat(read.shown(read.history(List.of(first, newer), "series=BZN|FR"), Selection.ALL))
                .isEqualTo("2024-01-01T00:00 1h 1 3");
        Path pounds = read.write("4", "start,gb (GBP/MWh)~2024-01-01T01:00Z,2~2024-01-01T02:00Z,3");
        assertThatThrownBy(() -> read.history(List.of(first, pounds), "series=BZN|FR", "series=gb"))
                .hasMessageContaining("give all in one unit");
    }

    @Test
    void xmlPullsInNoOtherFile() {
        Path secret = read.write("secret", "42");
        assertThatThrownBy(() -> read.prices("<!DOCTYPE d [<!ENTITY x SYSTEM '" + secret.toUri()
                        + "'>]><Publication_MarketDocument>&x;</Publication_MarketDocument>"))
                .hasMessageContaining("a DOCTYPE is not allowed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        `` | is empty
        <html><body>Sign in</body></html> | is a web page
        <Acknowledgement_MarketDocument><Reason><text>No data</text></Reason></Acknowledgement_MarketDocument> | ENTSO-E's answer: No data
        <Publication_MarketDocument><type>A44</type> | not valid XML
        {"data": [{"a": 1} | not valid JSON
        start,price | no rows with a time and a price
        """)
    void aFailedDownloadIsNamed(String text, String message) {
        assertThatThrownBy(() -> read.prices(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void limits() throws IOException {
        Path large = read.write("large", "");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(257L << 20);
        }
        assertThatThrownBy(() -> read.history(List.of(large))).hasMessageContaining("limit of 256 MiB");
        assertThatThrownBy(() -> read.prices("1\n".repeat(5_000_002))).hasMessageContaining("limit of 5000000 rows");
        byte[] member = gzip(new byte[1 << 20]);
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        IntStream.range(0, 513).forEach(i -> members.writeBytes(member));
        assertThatThrownBy(() -> read.prices(members.toByteArray())).hasMessageContaining("limit of 512 MiB unpacked");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        windows-31j | 日時 | 価格
        windows-31j | 受渡日 | システムプライス
        EUC-JP | 受渡日 | システムプライス
        EUC-KR | 기간 | 육지 계통한계가격
        GBK | 日期时间 | 日前电价
        Big5 | 日期時間 | 日前市場價格
        windows-1251 | Дата | Цена продажи
        windows-1253 | Ημερομηνία | Τιμή αγοράς
        """)
    void legacyEncodingsAreDetected(Charset charset, String time, String price) {
        byte[] bytes = (time + "," + price + "\n2024-03-13T00:00Z,1.5\n2024-03-13T01:00Z,2\n").getBytes(charset);
        assertThat(read.history(List.of(read.write("f", bytes))).description().series())
                .isEqualTo(price);
    }

    @Test
    void theNamedSeriesTellsLatinCodePagesApart() {
        assertThat(read.prices(
                        TABLE.replace("Österreich", "Północ").getBytes(Charset.forName("windows-1250")),
                        "series=Północ"))
                .isEqualTo(EXPECTED);
    }

    @Test
    void anArchiveThatDeclaresTooMuchIsRefusedBeforeAnyOfItIsRead() throws IOException {
        byte[] zip = zip(Map.of("a.json", "{broken", "b.csv", TABLE));
        int lastListing = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(lastListing + 24, 513 << 20);
        assertThatThrownBy(() -> read.prices(zip)).hasMessageContaining("limit of 512 MiB unpacked");
    }
}
