package energy.lookahead.internal.marketdata.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.marketdata.ForecastFiles;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowedFilesTest {
    private static final Instant START = Instant.parse("2024-10-27T00:00:00Z");
    private static final Timeline HOURS = new Timeline(START, null, Duration.ofHours(1), ZoneId.of("Europe/Berlin"));
    private static final ReadOptions BERLIN =
            new ReadOptions(List.of(), HOURS.zone(), List.of(), null, null, null, null, null, null);

    private final List<String> heard = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final InputSink sink = new InputSink() {
        @Override
        public void value(int interval, double value) {
            heard.add(interval + "=" + Decimals.plain(value));
        }

        @Override
        public void forecast(Forecast forecast, boolean whole) {
            heard.add(HOURS.indexOf(forecast.issued()) + ":" + Arrays.toString(forecast.prices()));
        }

        @Override
        public void reading(BatteryReading reading) {
            heard.add(HOURS.indexOf(reading.time()) + "=" + reading.socMwh() + "/" + reading.mw() + "/"
                    + reading.availability());
        }

        @Override
        public void leftOut(String problem) {
            problems.add(problem);
        }

        @Override
        public void end() {
            heard.add("end");
        }
    };

    @TempDir
    Path folder;

    private Consumer<InputSink> follower;
    private long writes;

    private FollowedFiles files() {
        return new FollowedFiles(List.of(new FollowedFiles.Named(folder, "*.csv")), BERLIN);
    }

    private void follow(InputOrigin origin) {
        follower = ((InputOrigin.Followed) origin).opener().open(false);
    }

    @BeforeEach
    void followPrices() {
        follow(files().ofSeries(Purpose.PRICES, new Gridding(HOURS, HOURS.interval(), Fill.NONE, value -> value)));
    }

    /** A tilde ends a line, and a number after @ is an hour of the run. Returns what the next look finds. */
    private List<String> write(String name, String text, OpenOption... how) throws IOException {
        Path file = folder.resolve(name);
        Files.writeString(
                file,
                Pattern.compile("@(\\d+)")
                        .matcher(text.replace('~', '\n'))
                        .replaceAll(hour ->
                                HOURS.startOf(Integer.parseInt(hour.group(1))).toString()),
                how);
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000 * ++writes));
        heard.clear();
        follower.accept(sink);
        return heard;
    }

    private List<String> append(String text) throws IOException {
        return write("a.csv", text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    @Test
    void aLineWaitsForItsEndAndAFirstRowForItsLength() throws IOException {
        assertThat(append("start,pri")).isEmpty();
        assertThat(append("ce~@0,10~@1,2")).isEmpty();
        assertThat(append("0\r")).containsExactly("0=10", "1=20");
        assertThat(append("\n@2,30~# end~")).containsExactly("2=30", "end");
        assertThat(problems).isEmpty();
    }

    @Test
    void theRepeatedHourIsPlacedRowByRowInAFileWithDecimalCommas() throws IOException {
        append("Datum;Preis~27.10.2024 00:00;1,5~27.10.2024 01:00;2,5~");

        assertThat(append("27.10.2024 02:00;3,5~")).containsExactly("0=3.5");
        assertThat(append("27.10.2024 02:00;4,5~")).containsExactly("1=4.5");
        assertThat(append("27.10.2024 03:00;5~")).containsExactly("2=5");
    }

    @Test
    void anIntervalWaitsForAllItsQuartersAndAMissingRowStretchesNoOther() throws IOException {
        assertThat(append(
                        "start,price~2024-10-27T00:00Z,1~2024-10-27T00:15Z,2~2024-10-27T00:45Z,4~2024-10-27T01:15Z,9~"))
                .isEmpty();
        assertThat(append("2024-10-27T00:30Z,5~")).containsExactly("0=3");
    }

    @Test
    void aLaterRowCorrectsAnEarlierOneAndTomorrowsFileJoins() throws IOException {
        assertThat(append("start,price~@0,10~@1,20~@0,11~")).containsExactly("0=10", "0=11", "1=20");
        assertThat(append("@1,21~")).containsExactly("1=21");
        assertThat(write("b.csv", "start,price~@24,5~")).containsExactly("24=5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "@2,abc|is not a price",
                "@2,NaN|is not a number",
                "@2,1e12|beyond any price",
                "@2,1,2,3|4 cells",
                "garbage|has no time",
                "2024-13-45T00:00Z,1|is not a time",
                "@2,\"3|quote"
            })
    void aBadRowIsLeftOutOnceByItsLine(String row, String words) throws IOException {
        append("start,price~@0,10~@1,20~");

        assertThat(append(row + "~@3,40~")).containsExactly("3=40");
        assertThat(append("@4,50~")).containsExactly("4=50");
        assertThat(problems).singleElement().asString().contains("a.csv, line 4", words);
    }

    @Test
    void anEndlessLineIsNotHeld() throws IOException {
        append("start,price~@0,10~@1,20~" + "9".repeat(200_000));

        assertThat(append("~@2,30~")).containsExactly("2=30");
        assertThat(problems).singleElement().asString().contains("line 4", "64 KiB");
    }

    @Test
    void aFileThatIsRewrittenOrCutShortIsReadAgain() throws IOException {
        append("start,price~@0,10~@1,20~");

        assertThat(write("a.csv", "start,price~@0,10~@1,20~@2,30~")).containsExactly("2=30");
        assertThat(write("a.csv", "start,price~@0,10~@1,21~@2,30~")).containsExactly("0=10", "1=21", "2=30");
        assertThat(problems).isEmpty();
        assertThat(write("a.csv", "start,price~@3,40~")).containsExactly("3=40");
        assertThat(problems).singleElement().asString().contains("cut short");
    }

    @Test
    void aDocumentIsReadWholeOnceItIsComplete() throws IOException {
        assertThat(append("[{\"start\": \"@0\", \"price\": 10}, {\"start\": ")).isEmpty();
        assertThat(append("\"@1\", \"price\": 20}]")).containsExactly("0=10", "1=20");
        assertThat(problems).isEmpty();
    }

    @Test
    void aForecastComesAgainAsItGainsRows() throws IOException {
        follow(files().ofForecasts(new ForecastFiles.Use(HOURS, null, null, Fill.NONE, Purpose.PRICES)));

        assertThat(append("issued,start,price~@0,@0,1~@0,@1,2~")).containsExactly("0:[1.0, 2.0]");
        assertThat(append("@0,@2,3~@1,@1,7~")).containsExactly("0:[1.0, 2.0, 3.0]", "1:[7.0]");
    }

    @Test
    void telemetryKeepsToItsBatteryAndItsSize() throws IOException {
        follow(files().ofTelemetry(List.of(Battery.plain("b", 2, 1, 1, 0)), HOURS));

        assertThat(
                        append(
                                "Battery,Time,SoC (kWh),kW,Availability~b,2024-10-27T00:59:59Z,500,,80%~other,@1,9000,0,1~b,@2,9000,0,1~b,@3,1000,-250,~"))
                .containsExactly("1=0.5/null/0.8", "3=1.0/-0.25/null");
        assertThat(problems).singleElement().asString().contains("line 4", "check the unit");
    }

    @Test
    void aFinishedExportOfTelemetryMayHaveUnitsBlanksAndTotals() throws IOException {
        Path file = Files.writeString(
                folder.resolve("export.txt"),
                "time;soc_mwh;mw\n;MWh;MW\n27.10.2024 01:00;;\n27.10.2024 02:00;0,5;\u22120,25\n27.10.2024 02:00;1;0\nTotal;1,5;0\n");

        new TelemetryRows(List.of(Battery.plain("b", 2, 1, 1, 0)), HOURS, BERLIN)
                .readAll(List.of(file))
                .forEach(sink::reading);

        assertThat(heard).containsExactly("0=0.5/-0.25/null", "1=1.0/0.0/null");
    }

    @Test
    void aRecordIsConvertedAsAFilesRowIs() {
        ReadOptions kilowattHours =
                new ReadOptions(List.of("roof"), null, List.of(), null, null, null, null, EnergyUnit.KWH, null);
        ValueRecords records = new ValueRecords(
                kilowattHours,
                new Gridding(HOURS, HOURS.interval(), Fill.NONE, value -> value),
                start -> start.plusSeconds(1800));

        records.decode("{\"start\": \"2024-10-27T00:00Z\", \"value\": 100}", null, sink);
        records.decode("{\"start\": \"2024-10-27T00:30Z\", \"value\": 7, \"series\": \"shed\"}", null, sink);
        records.decode("{\"start\": \"2024-10-27T02:30+02:00\", \"value\": \"400\"}", null, sink);

        assertThat(heard).containsExactly("0=0.5");
        Map.of(
                        "[1",
                        "not valid JSON",
                        "{}",
                        "start is missing",
                        "{\"start\": \"2024-10-27T01:00\"}",
                        "set zone",
                        "{\"start\": \"2024-10-27T01:07Z\", \"value\": 1}",
                        "off the grid",
                        "{\"start\": \"2024-10-27T01:00Z\", \"value\": null}",
                        "value is")
                .forEach((json, words) -> assertThatThrownBy(() -> records.decode(json, null, sink))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(words));
    }
}
