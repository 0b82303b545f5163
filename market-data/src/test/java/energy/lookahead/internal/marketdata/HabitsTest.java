package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.marketdata.series.History;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Habits of publishers, each in a table that no catalogue knows. */
class HabitsTest extends WithReading {
    static final List<String> TABLES = List.of(
            "Interval,GMTIntervalEnd,LMP~03/14/2024 00:00:00,03/13/2024 23:00:00,1.5~03/14/2024 01:00:00,03/14/2024 00:00:00,-2",
            "START,UTCINTERVALEND,PRICE~2024-03-13 09:00,2024-03-13 23:00,1.5~2024-03-13 10:00,2024-03-14 00:00,-2",
            "date,time,date utc,time utc,price~2024-03-13,23:00,2024-03-13,22:00,1.5~2024-03-14,00:00,2024-03-13,23:00,-2",
            "Time zone: UTC~time,price~2024-03-13 22:00,1.5~2024-03-13 23:00,-2",
            "utc,price~2024-03-13 23:00,1.5~2024-03-13 24:00,-2",
            "utc,price~2024-03-13 23:00,1.5~2024-03-13 00:00,-2",
            "date,time (UTC),price~2024-03-13,00:00,-2~2024-03-13,23:00,1.5",
            "from utc,to utc,price~2024-03-13 22:00,2024-03-13 23:00,1.5~2024-03-13 23:00,2024-03-13 00:00,-2",
            "start,end,price~2024-03-13T22:00:01Z,2024-03-13T23:00Z,1.5~2024-03-13T23:00:01Z,2024-03-14T00:00Z,-2",
            "start,price~2024-03-13T21:59:58Z,1.5~2024-03-13T23:00:03Z,-2",
            "start,price~2024-03-13T22:11Z,1.5~2024-03-13T23:11Z,-2",
            "Date,Block,Price~13-03-2024,23:00 - 24:00,1.5~14-03-2024,00:00 - 01:00,-2~Date,Summary,Price~13-03-2024,Highest,1.5~14-03-2024,Lowest,-2",
            "Date,Time,Price~13.03.2024,23:00,1.5~13.03.2024,Daily average,1.5~14.03.2024,00:00,-2~14.03.2024,Daily average,-2~* All rights reserved 2024",
            "[[\"2024-03-13T22:00Z\",1.5],[\"2024-03-13T23:00Z\",-2]]",
            "{\"a\":[{\"unit\":\"EUR/MWh\",\"b\":[{\"name\":\"x\",\"data\":[[1710367200000,1.5],[1710370800000,-2]]}]}]}",
            "{\"days\":[{\"day\":\"2024-03-13\",\"rows\":[{\"at\":\"2024-03-13T22:00Z\",\"price\":1.5},{\"at\":\"2024-03-13T23:00Z\",\"price\":-2}]}]}",
            "[{\"id\":\"x\",\"time\":[\"2024-03-13T22:00Z\",\"2024-03-13T23:00Z\"],\"price\":[1.5,-2]}]",
            "{\"price\":{\"1710367200000\":1.5,\"1710370800000\":-2}}",
            "{\"start\":\"2024-03-13T22:00Z\",\"step\":3600,\"values\":[1.5,-2]}",
            "{\"meta\":{\"startTime\":\"2024-03-13 23:00\",\"resolution\":\"PT60M\"},\"prices\":[1.5,-2]}",
            "{\"data\":[{\"id\":\"x\",\"history\":{\"start\":\"2024-03-14T08:00+10:00\",\"interval\":\"1h\",\"data\":[1.5,-2,null]}}]}",
            "C,REPORT,X,Y,Z~I,T,PRICE,1,START,PRICE~D,T,PRICE,1,2024-03-13T22:00Z,1.5~D,T,PRICE,1,2024-03-13T23:00Z,-2~C,END OF REPORT,4");

    static List<String> tables() {
        return TABLES;
    }

    @ParameterizedTest
    @MethodSource("tables")
    void theSamePricesHoweverTheyAreWritten(String text) {
        assertThat(read.prices(text, "zone=Europe/Berlin")).isEqualTo("2024-03-13T22:00 1h 1.5 -2");
    }

    @Test
    void hoursThatStartAtHalfPastStayThere() {
        assertThat(read.prices("start,price~2024-03-13T18:30Z,1~2024-03-13T19:30Z,2"))
                .isEqualTo("2024-03-13T18:30 1h 1 2");
    }

    @Test
    void aRowOfValuesCountsRealTimeThroughAClockChange() {
        assertThat(read.prices(
                        "{\"start\":\"2024-03-31 01:00\",\"step_minutes\":60,\"DE\":[1,2,3],\"FR\":[4,5,6]}",
                        "zone=Europe/Berlin",
                        "series=FR"))
                .isEqualTo("2024-03-31T00:00 1h 4 5 6");
    }

    @Test
    void nestedListsAreNamedByWhatTellsThemApart() {
        String list = "{\"name\":\"%s\",\"data\":[[\"2024-03-13T00:00Z\",%d],[\"2024-03-13T01:00Z\",9]]}";
        String text = "{\"results\":[" + list.formatted("north", 1) + "," + list.formatted("south", 2) + "]}";
        assertThatThrownBy(() -> read.prices(text)).hasMessageContaining("one of 'north', 'south'");
        assertThat(read.prices(text, "series=south")).endsWith("1h 2 9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start,price | 00:00,10~00:05,20~00:06,70~00:10,30~00:15,40 | 00:00 5m 10 60 30 40
            end,price | 00:05,10~00:06,20~00:10,70~00:15,30~00:20,40 | 00:00 5m 10 60 30 40
            end,price | 00:05,10~00:10,20~00:10:15,120~00:15,20~00:20,40 | 00:00 5m 10 20 25 40
            start,price | 00:00,1~00:30,2~01:00,3~01:15,5~01:30,6~02:00,7 | 00:00 30m 1 2 4 6 7
            start,end,price | 00:00,00:05,1~00:05,00:07:30,2~00:07:30,00:10,4~00:10,00:15,5 | 00:00 5m 1 3 5
            """)
    void rowsBetweenGridPointsCountByTheirDuration(String header, String rows, String expected) {
        assertThat(read.prices(header + "~" + rows.replaceAll("(?<![:\\d])(\\d\\d:[\\d:]+)", "2024-03-13T$1Z")))
                .isEqualTo("2024-03-13T" + expected);
        assertThat(read.notices).singleElement().asString().contains("count by their duration");
    }

    @Test
    void numbersThatLookLikePricesPerKwhStayButAreTold() {
        String rows = "~2024-03-13T00:00Z,0.031~2024-03-13T01:00Z,0.12";
        assertThat(read.prices("start,price" + rows)).endsWith("1h 0.031 0.12");
        assertThat(read.notices).singleElement().asString().contains("per kWh", "set unit");
        read.notices.clear();
        read.prices("start,price" + rows, "unit=EUR/MWh");
        read.prices("start,price (EUR/MWh)" + rows);
        read.prices("start,price" + rows, "scale=1000");
        read.prices("start,price~2024-03-13T00:00Z,0.01~2024-03-13T01:00Z,0.02~2024-03-13T02:00Z,45");
        assertThat(read.notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"価格（円/kWh）, JPY, 1500", "MCP (Rs/MWh) *, INR, 1.5", "RCE [zł/MWh], PLN, 1.5", "hours/MWh price, '', 1.5"
    })
    void currenciesOfFurtherMarkets(String header, String currency, double price) {
        History history = read.history("start," + header + "~2024-03-13T00:00Z,1.5~2024-03-13T01:00Z,1.5");
        assertThat(history.description().unit().currency()).isEqualTo(currency);
        assertThat(history.statistics().getMax()).isEqualTo(price);
    }

    @Test
    void anHourOfQuartersIsAFinerResolution() {
        assertThat(read.prices(
                        "start,price~@00:00Z,1~@01:00Z,1~@02:00Z,2~@02:15Z,3~@02:30Z,4~@02:45Z,5~@03:00Z,1~@04:00Z,1~@05:00Z,1~@06:00Z,1"
                                .replace("@", "2024-03-13T")))
                .contains("15m 1 1 1 1 1 1 1 1 2 3 4 5 1 ");
    }
}
