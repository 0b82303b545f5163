package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each publisher's layouts, with invented values. */
class KnownExportsTest extends WithReading {
    private void check(String format, String unit, String expected, String text, String... options) {
        History history = read.history(text, options);
        assertThat(read.shown(history, Selection.ALL)).isEqualTo(expected);
        assertThat(history.description().format()).isEqualTo(format);
        assertThat(history.description().unit().label()).isEqualTo(unit);
    }

    @Test
    void smardInGermanWithItsWrongEndInSpring() {
        check("SMARD", "EUR/MWh", "2023-03-25T23:00 1h 1001.5 -2.25 3", """
                Datum von;Datum bis;Dänemark 1 [€/MWh] Originalauflösungen;Polen [€/MWh] Originalauflösungen
                26.03.2023 00:00;26.03.2023 01:00;1.001,50;-
                26.03.2023 01:00;25.03.2023 02:00;-2,25;-
                26.03.2023 03:00;26.03.2023 04:00;3,00;-
                """, "series=danemark 1");
    }

    @Test
    void smardInEnglish() {
        check("SMARD", "EUR/MWh", "2023-07-01T09:45 15m 1001.5 2", """
                Start date;End date;Germany/Luxembourg [€/MWh] Calculated resolutions;Poland [€/MWh] Calculated resolutions
                Jul 1, 2023 11:45 AM;Jul 1, 2023 12:00 PM;1,001.50;7.00
                Jul 1, 2023 12:00 PM;Jul 1, 2023 12:15 PM;2.00;8.00
                """, "series=Germany/Luxembourg");
    }

    @Test
    void smardWithDateAndTimeApart() {
        check(
                "SMARD",
                "EUR/MWh",
                "2021-01-05T22:00 1h 1.1 2.2",
                "Datum;Anfang;Ende;Belgien [€/MWh] Originalauflösungen~05.01.2021;23:00;00:00;1,10~06.01.2021;00:00;01:00;2,20");
    }

    @Test
    void eleringGoesByItsEpochColumn() {
        check("Elering", "EUR/MWh", "2023-10-29T00:00 1h 1.5 2", """
                "Ajatempel (UTC)";"Kuupäev (Eesti aeg)";"NPS Läti";"NPS Eesti"
                "1698537600";"29.10.2023 03:00";"9";"1,5"
                "1698541200";"29.10.2023 03:00";"9";"2"
                """, "series=NPS Eesti");
    }

    @Test
    void entsoeOlderLayoutWithItsPhantomHour() {
        check("ENTSO-E", "PLN/MWh", "2021-03-28T00:00 1h 1.1 2.2", """
                "MTU (CET/CEST)","Day-ahead Price [PLN/MWh]","Currency","BZN|PL"
                "28.03.2021 01:00 - 28.03.2021 02:00","1.10","PLN"
                "28.03.2021 02:00 - 28.03.2021 03:00","",""
                "28.03.2021 03:00 - 28.03.2021 04:00","2.20","PLN"
                "28.03.2021 04:00 - 28.03.2021 05:00","n/e",""
                """);
    }

    @Test
    void entsoeNewerLayoutKeepsItsOwnClockWhateverTheMarketZone() {
        check("ENTSO-E", "EUR/MWh", "2024-10-27T00:45 15m 1 2", """
                "MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Period (CET/CEST)","Intraday Price (EUR/MWh)"
                "27/10/2024 02:45:00 (CEST) - 27/10/2024 02:00:00 (CET)","BZN|AT","Sequence Sequence 1","1","",""
                "27/10/2024 02:45:00 (CEST) - 27/10/2024 02:00:00 (CET)","BZN|AT","Sequence Sequence 2","8","",""
                "27/10/2024 02:00:00 (CET) - 27/10/2024 02:15:00 (CET)","BZN|AT","Sequence Sequence 1","2","",""
                """, "series=sequence 1", "zone=Europe/Helsinki");
    }

    @ParameterizedTest
    @CsvSource({"UTC, 2024-02-01T00:00", "EET/EEST, 2024-01-31T22:00", "WET/WEST, 2024-02-01T00:00"})
    void entsoeInOtherClocks(String clock, String start) {
        check(
                "ENTSO-E",
                "EUR/MWh",
                start + " 1h 5",
                "MTU (" + clock
                        + "),Area,Sequence,Day-ahead Price (EUR/MWh)~01/02/2024 00:00:00 - 01/02/2024 01:00:00,BZN|EE,Without Sequence,5");
    }

    static String document(String... series) {
        return "<Publication_MarketDocument xmlns='urn:example'><type>A44</type>" + String.join("", series)
                + "</Publication_MarketDocument>";
    }

    static String timeSeries(String curve, String resolution, String... prices) {
        String points = IntStream.range(0, prices.length)
                .filter(i -> !prices[i].isEmpty())
                .mapToObj(i -> "~<Point><position>" + (i + 1) + "</position><price.amount>" + prices[i]
                        + "</price.amount></Point>")
                .collect(Collectors.joining());
        return "<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><curveType>" + curve
                + "</curveType><Period><timeInterval><start>2024-05-01T22:00Z</start>"
                + "<end>2024-05-01T23:00Z</end></timeInterval><resolution>" + resolution + "</resolution>" + points
                + "</Period></TimeSeries>";
    }

    @Test
    void entsoeDocumentRepeatsOmittedPointsOnlyForCurveA03() {
        check(
                "ENTSO-E A44",
                "EUR/MWh",
                "2024-05-01T22:00 15m 1.234 1.234 3 3",
                document(timeSeries("A03", "PT15M", "1.234", "", "3")));
        assertThatThrownBy(() -> read.prices(document(timeSeries("A01", "PT15M", "1", "", "3", "4"))))
                .hasMessageContaining("no price from 2024-05-02T00:15:00+02:00");
    }

    @Test
    void entsoeAuctionsThatDifferOnlyInResolutionAreTwoSeries() {
        String text = document(timeSeries("A01", "PT60M", "7"), timeSeries("A01", "PT30M", "1", "2"));
        assertThatThrownBy(() -> read.prices(text)).hasMessageContaining("one of '1h', '30m'");
        assertThat(read.prices(text, "series=1h")).isEqualTo("2024-05-01T22:00 1h 7");
    }

    @Test
    void energyChartsAsCsvAndJson() {
        check("Energy-Charts", "EUR/MWh", "2024-05-31T22:00 1h 1.5 2", """
                "Licence: invented, for a test",,
                Datum (MESZ),Erneuerbar,Day Ahead Auktion (DE-LU)
                ,Leistung (MW),"Preis (EUR/MWh, EUR/tCO2)"
                2024-06-01T00:00+02:00,500,1.5
                2024-06-01T01:00+02:00,600,2
                2024-06-01T02:00+02:00,,
                """);
        assertThat(read.notices).singleElement().asString().startsWith("Dropped 1 row with no price at the end");
        check(
                "Energy-Charts",
                "EUR/MWh",
                "2023-10-29T00:00 1h 1.5 2",
                "{\"unix_seconds\":[1698537600,1698541200],\"price\":[1.5,2],\"unit\":\"EUR / MWh\"}");
    }

    @Test
    void nordPoolAsJsonAndCsv() {
        check("Nord Pool", "NOK/MWh", "2024-01-01T23:00 15m 3 4", """
                {"deliveryAreas": ["NO1", "NO2"], "multiAreaEntries": [
                  {"deliveryStart": "2024-01-01T23:00:00Z", "deliveryEnd": "2024-01-01T23:15:00Z", "entryPerArea": {"NO1": 1, "NO2": 3}},
                  {"deliveryStart": "2024-01-01T23:15:00Z", "deliveryEnd": "2024-01-01T23:30:00Z", "entryPerArea": {"NO2": 4, "NO1": 2}}],
                 "currency": "NOK", "areaAverages": [{"areaCode": "NO1", "price": 1.5}]}
                """, "series=NO2");
        check(
                "Nord Pool",
                "SEK/MWh",
                "2024-07-01T22:00 1h 2.5",
                "Delivery Start (CET);Delivery End (CET);SE1 Price (SEK);SE2 Price (SEK)~02.07.2024 00:00:00;02.07.2024 01:00:00;1.5;2.5",
                "series=SE2");
    }

    @Test
    void energinetNewestFirst() {
        check("Energinet", "DKK/MWh", "2025-11-01T00:00 15m 7.5 15", """
                TimeUTC;TimeDK;PriceArea;DayAheadPriceEUR;DayAheadPriceDKK
                2025-11-01 00:15;2025-11-01 01:15;DK1;2,000000;15,000000
                2025-11-01 00:15;2025-11-01 01:15;DK2;9,000000;9,000000
                2025-11-01 00:00;2025-11-01 01:00;DK1;1,000000;7,500000
                """, "series=DK1 DayAheadPriceDKK");
    }

    @Test
    void awattar() {
        check(
                "aWATTar",
                "EUR/MWh",
                "2023-10-29T00:00 1h 1.234",
                "{\"data\":[{\"start_timestamp\":1698537600000,\"end_timestamp\":1698541200000,\"marketprice\":1.234,\"unit\":\"Eur/MWh\"}]}");
    }

    @ParameterizedTest
    @CsvSource({
        "2023;10;29, 25, 2023-10-28T22:00 1h",
        "2023;03;26, 23, 2023-03-25T23:00 1h",
        "2025;10;26, 100, 2025-10-25T22:00 15m"
    })
    void omieCountsPeriodsThroughClockChanges(String day, int periods, String start) {
        String rows = IntStream.rangeClosed(1, periods)
                .mapToObj(i -> day + ";" + i + ";0.5;" + i + ";~")
                .collect(Collectors.joining());
        check(
                "OMIE",
                "EUR/MWh",
                start + " "
                        + Reading.shown(IntStream.rangeClosed(1, periods)
                                .asDoubleStream()
                                .toArray()),
                "MARGINALPDBC;~" + rows + "*~",
                "series=Spain");
    }

    @Test
    void aemoNamesTheEndAndKnowsNoSummerTime() {
        check(
                "AEMO",
                "AUD/MWh",
                "2020-01-01T14:00 30m 1 2",
                "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE~VIC1,2020/01/02 00:30:00,400,1,TRADE~VIC1,2020/01/02 01:00:00,400,2,TRADE",
                "zone=Australia/Melbourne");
    }

    @ParameterizedTest
    @CsvSource({"01:00, 01:00, 2023-11-05T05:00 1h 1 2", "00:05:00, 00:10:00, 2023-11-05T04:00 5m 1 2"})
    void nyisoNamesHoursByStartAndRealTimeByEnd(String first, String second, String expected) {
        check(
                "NYISO",
                "USD/MWh",
                expected,
                "Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)~11/05/2023 " + first
                        + ",WEST,1,1,9~11/05/2023 " + first + ",NORTH,2,8,9~11/05/2023 " + second + ",WEST,1,2,9",
                "series=west");
    }

    @Test
    void caisoTakesOnlyTheWholePrice() {
        check("CAISO", "USD/MWh", "2023-02-01T08:00 5m 1 2", """
                INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_DT,OPR_HR,NODE,MARKET_RUN_ID,LMP_TYPE,VALUE,OPR_INTERVAL
                2023-02-01T08:05:00-00:00,2023-02-01T08:10:00-00:00,2023-02-01,1,HUB,RTM,LMP,2,2
                2023-02-01T08:00:00-00:00,2023-02-01T08:05:00-00:00,2023-02-01,1,HUB,RTM,MCC,9,1
                2023-02-01T08:00:00-00:00,2023-02-01T08:05:00-00:00,2023-02-01,1,HUB,RTM,LMP,1,1
                """);
    }

    @Test
    void ercotDayAheadInAutumnAndSpring() {
        String header = "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag~";
        check(
                "ERCOT",
                "USD/MWh",
                "2023-11-05T05:00 1h 1 2 3 4",
                header
                        + "11/05/2023,01:00,HB_PAN,1,N~11/05/2023,02:00,HB_PAN,3,Y~11/05/2023,02:00,HB_PAN,2,N~11/05/2023,03:00,HB_PAN,4,N");
        check(
                "ERCOT",
                "USD/MWh",
                "2023-03-12T07:00 1h 1 2",
                header + "03/12/2023,02:00,HB_PAN,1,N~03/12/2023,04:00,HB_PAN,2,N");
    }

    @Test
    void ercotRealTime() {
        check("ERCOT", "USD/MWh", "2023-01-02T06:45 15m 1 2", """
                Delivery Date,Delivery Hour,Delivery Interval,Repeated Hour Flag,Settlement Point Name,Settlement Point Type,Settlement Point Price
                01/02/2023,1,4,N,LZ_WEST,LZ,1
                01/02/2023,1,4,N,LZ_WEST,LZEW,9
                01/02/2023,1,4,N,HB_WEST,HU,9
                01/02/2023,2,1,N,LZ_WEST,LZ,2
                """, "series=LZ_WEST LZ");
    }

    @Test
    void aNamedSeriesWinsOverWhatAnExportIsKnownFor() {
        String energinet =
                "TimeUTC;PriceArea;SatisfiedDemand;ImbalancePriceEUR;SpotPriceEUR~2030-01-01 00:00;DK2;5;1,5;3~2030-01-01 00:15;DK2;6;2;4";
        assertThat(read.prices(energinet)).endsWith("15m 3 4");
        assertThat(read.prices(energinet, "series=ImbalancePriceEUR")).endsWith("15m 1.5 2");
        assertThat(read.prices(energinet, "series=SatisfiedDemand")).endsWith("15m 5 6");
        assertThat(read.prices(
                        "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_HR,NODE,LMP_TYPE,MW~2030-02-01T08:00Z,2030-02-01T09:00Z,1,HUB,LMP,30~2030-02-01T08:00Z,2030-02-01T09:00Z,1,HUB,MCC,9",
                        "series=MCC"))
                .endsWith("1h 9");
    }

    @ParameterizedTest
    @CsvSource({"short, 1.5 2", "ueberdeckt, 3 4"})
    void imbalancePricesOfNetztransparenzAcrossTheRepeatedHour(String series, String prices) {
        assertThat(read.prices(
                        "Datum;Zeitzone;von;bis;Einheit;reBAP unterdeckt;reBAP ueberdeckt~27.10.2030;CEST;02:45;02:00;EUR/MWh;1,5;3~27.10.2030;CET;02:00;02:15;EUR/MWh;2;4",
                        "series=" + series,
                        "zone=UTC"))
                .isEqualTo("2030-10-27T00:45 15m " + prices);
    }

    @Test
    void aemosArchivesHoldSeveralTablesAndAFileForEachInterval() {
        List<Path> files = Stream.of(5, 10)
                .map(minute -> read.write("f" + minute, """
                    C,NEMP.WORLD,DISPATCHIS,AEMO,PUBLIC,2030/01/15,10:00:02
                    I,DISPATCH,CASE_SOLUTION,2,SETTLEMENTDATE,RUNNO,TOTALOBJECTIVE
                    D,DISPATCH,CASE_SOLUTION,2,"@",1,-5000
                    I,DISPATCH,PRICE,5,SETTLEMENTDATE,RUNNO,REGIONID,INTERVENTION,RRP,RAISE6SECRRP
                    D,DISPATCH,PRICE,5,"@",1,SA1,0,#,1
                    D,DISPATCH,PRICE,5,"@",1,SA1,1,999,1
                    D,DISPATCH,PRICE,5,"@",1,VIC1,0,8,1
                    I,DISPATCH,REGIONSUM,8,SETTLEMENTDATE,RUNNO,REGIONID,INTERVENTION,TOTALDEMAND
                    D,DISPATCH,REGIONSUM,8,"@",1,SA1,0,1#
                    C,"END OF REPORT",10
                    """.replace("@", "2030/01/15 10:%02d:00".formatted(minute))
                        .replace("#", minute.toString())))
                .toList();
        assertThat(read.shown(read.history(files, "series=SA1"), Selection.ALL)).isEqualTo("2030-01-15T00:00 5m 5 10");
        assertThat(read.notices).isEmpty();
        assertThat(read.shown(read.history(files, "series=SA1 TOTALDEMAND"), Selection.ALL))
                .endsWith("5m 15 110");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "p.csv | start,price | false",
                "DayAhead_2024.csv | start,price | true",
                "20240301damlbmp_zone.csv | start,price | true",
                "day-ahead-and-more.csv | start,ID3 | false",
                "amsterdam.csv | start,price | false",
                "p.csv | start,Day-ahead price | true",
                "p.csv | start_timestamp,marketprice | true",
                "intraday.csv | start_timestamp,marketprice | false"
            })
    void dayAheadPricesAreKnownByTheirNameTheirPublisherOrTheirFile(String file, String header, boolean dayAhead) {
        History history = read.history(List.of(read.write(file, header + "~2024-03-01T00:00Z,1~2024-03-01T01:00Z,2")));
        assertThat(history.description().dayAhead()).isEqualTo(dayAhead);
    }
}
