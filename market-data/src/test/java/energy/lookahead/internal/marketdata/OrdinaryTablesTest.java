package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.text.BadInputException;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinaryTablesTest extends WithReading {
    private static final String EXPECTED = "2024-03-13T12:00 1h 1250.5 -2";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,price~2024-03-13T12:00:00Z,1250.5~2024-03-13T13:00:00Z,-2",
                "2024-03-13T12:00Z,1250.5~2024-03-13T13:00Z,-2",
                "PRICE,START~-2,2024-03-13 14:00+01:00~1250.5,2024-03-13 13:00+01:00",
                "Zeit;Preis~13.03.2024 13:00;1.250,5~13.03.2024 14:00;-2",
                "Zeit;Preis~13.03.24 13:00 Uhr;1\u00a0250,5 €~13.03.24 14:00 Uhr;\u22122 €",
                "time\tprice~3/13/2024 1:00 PM\t1,250.5~3/13/2024 2:00 PM\t(2)",
                "time|price~Wed, 13 Mar 2024 12:00:00 GMT|1250.5~Wed, 13 Mar 2024 13:00:00 GMT|-2",
                "Datum;Preis~13. März 2024 13:00;1250,5~13. März 2024 14:00;2-",
                "My prices~Exported,2024-04-01~~start,price~,EUR/MWh~2024-03-13 13:00,1250.5~~2024-03-13 14:00,-2~,~Total,1248.5",
                "sep=;~date;time;price~2024-03-13;13:00;1250.5~2024-03-13;14:00;-2",
                "date,hours,price~2024-03-13,13-14,1250.5~2024-03-13,14-15,-2",
                "date,hour ending,price~2024-03-13,14,1250.5~2024-03-13,15,-2",
                "year,month,day,time,price~2024,3,13,13:00,1250.5~2024,3,13,14:00,-2",
                "date,time,price~45364,13:00,1250.5~45364,14:00,-2",
                "time,price~45364.54167,1250.5~45364.58333,-2",
                "time,price~13.03.2024 13:00-14:00,1250.5~13.03.2024 14:00-15:00,-2",
                "time,price~202403131300,1250.5~202403131400,-2",
                "ts,value~1710331200,1250.5~1710334800,-2",
                "Zeit;Preis (ct/K Wh)~13.03.2024 13:00;125,050~13.03.2024 14:00;-2,000E-1",
                ",DE~-,-~2024-03-13 13:00,1250.5~2024-03-13 14:00,-2",
                "ts,value~1710331200000,1.2505e3~1710334800000,-2",
                "local,time_utc,price~2024-03-13 21:00,2024-03-13 12:00,1250.5~2024-03-13 22:00,2024-03-13 13:00,-2",
                "time,time zone,price~2024-03-13 08:00,EDT,1250.5~2024-03-13 09:00,EDT,-2",
                "period_end,price~2024-03-13T13:00Z,1250.5~2024-03-13T14:00Z,-2",
                "start,end,price~2024-03-13T12:00Z,2024-03-13T12:59:59Z,1250.5~2024-03-13T13:00Z,2024-03-13T13:59:59Z,-2",
                ",start,price,remark~0,2024-03-13T12:00Z,1250.5,high~1,2024-03-13T13:00Z,-2,low",
                "start,volume,price~2024-03-13T12:00Z,5,1250.5~2024-03-13T13:00Z,6,-2",
                "start,price (ct/kWh)~2024-03-13T12:00Z,125.05~2024-03-13T13:00Z,-0.2",
                "Prices in EUR/kWh~start,price~2024-03-13T12:00Z,1.2505~2024-03-13T13:00Z,-0.002",
                "start,price~2024-03-13T12:00Z,1250.5~start,price~2024-03-13T12:00Z,1250.5~2024-03-13T13:00Z,-2",
                "[{\"start\":\"2024-03-13T12:00Z\",\"price\":1250.5},{\"start\":\"2024-03-13T13:00Z\",\"price\":-2}]",
            })
    void theSamePricesHoweverTheyAreWritten(String text) {
        assertThat(read.prices(text, "zone=Europe/Berlin")).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        start,price~2024-03-13 12:00,1~2024-03-13 13:00,2 | line 2: '2024-03-13 12:00' is a local time | zone=UTC | 2024-03-13T12:00 1h 1 2
        utc,price~01/02/2024 00:00,1~01/02/2024 01:00,2 | line 2: day and month are ambiguous | date_format=%m/%d/%Y | 2024-01-02T00:00 1h 1 2
        utc,price~24/02/13 00:00,1~24/02/13 01:00,2 | line 2: the year in | date_format=yy/MM/dd HH:mm | 2024-02-13T00:00 1h 1 2
        utc;price~2024-03-13 12:00;1.234~2024-03-13 13:00;2 | line 2: the mark in '1.234' | decimal_mark=comma | 2024-03-13T12:00 1h 1234 2
        utc,DE,FR~2024-03-13 12:00,1,3~2024-03-13 13:00,2,4 | one of 'DE', 'FR' | series=fr | 2024-03-13T12:00 1h 3 4
        utc,area,price~2024-03-13 12:00,A,1~2024-03-13 13:00,a,2~2024-03-13 14:00,B,3 | one of 'A', 'B' | series=A | 2024-03-13T12:00 1h 1 2
        utc,x,price~2024-03-13 12:00,A,1~2024-03-13 12:00,B,3~2024-03-13 13:00,A,2 | one of 'A', 'B' | series=A | 2024-03-13T12:00 1h 1 2
        utc,load (MW)~2024-03-13 12:00,1~2024-03-13 13:00,2 | other quantities than prices | series=load (MW) | 2024-03-13T12:00 1h 1 2
        utc,price per kWh~2024-03-13 12:00,1~2024-03-13 13:00,2 | is in doubt; set unit | unit=p/kWh | 2024-03-13T12:00 1h 10 20
        utc,price per kWh~2024-03-13 12:00,1~2024-03-13 13:00,2 | is in doubt; set unit | scale=8 | 2024-03-13T12:00 1h 8 16
        start utc,price~2024-03-13 23:00,1~2024-03-13 24:00,2 | line 3: '2024-03-13 24:00' suggests | time_marks=end | 2024-03-13T22:00 1h 1 2
        date utc,hour,price~2024-03-13,1,1~2024-03-13,2,2 | may count from 0 or from 1 | time_marks=end | 2024-03-13T00:00 1h 1 2
        a,b,price~2024-03-13T01:00Z,2024-03-14T01:00Z,1~2024-03-13T02:00Z,2024-03-14T02:00Z,2 | both 'a' and 'b' hold times | time_column=b | 2024-03-14T01:00 1h 1 2
        time,price~2024-07-13 12:00 CET,1~2024-07-13 13:00 CET,2 | not in use on that date | zone=+01:00 | 2024-07-13T11:00 1h 1 2
        """)
    void doubtIsRefusedUntilAKeySettlesIt(String text, String message, String option, String expected) {
        assertThatThrownBy(() -> read.prices(text))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(refusal)
                                .hasMessageContaining("set " + refusal.remedy().orElseThrow()))
                .hasMessageContaining(message);
        assertThat(read.prices(text, option)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        2024-03-13 00:00,1~2024-03-13 00:00,2~2024-03-13 01:00,3 | line 3: two prices for 2024-03-13T00:00:00Z: 2 here and 1 on line 2
        2024-03-13 00:00,1~2024-03-13 01:00,NaN~2024-03-13 02:00,3 | line 3: the price is blank or NaN
        2024-03-13 00:00,1~2024-03-13 01:00,2~2024-03-13 02:00,NaN | line 4: 'NaN' is not a price
        2024-03-13 00:00,about 1~2024-03-13 01:00,2 | line 2: 'about 1' is not a price
        2024-03-13 00:00,1e30~2024-03-13 01:00,2 | line 2: '1e30' is beyond any price
        2024-03-13 00:00,1,5~2024-03-13 01:00,2,5 | line 2: this row has 3 cells
        2024-03-13 00:00,1.5~2024-03-13 01:00,"2,5" | line 3: '2,5' has a decimal comma
        2024-03-13 00:00,1 EUR~2024-03-13 01:00,2 USD | line 3: the unit changes
        2024-02-30 00:00,1~2024-03-01 00:00,2~2024-03-01 01:00,3 | line 2: '2024-02-30 00:00' is not a time
        oops,1~2024-03-01 00:00,2~2024-03-01 01:00,3 | line 2: 'oops' is not a time
        2024-03-13 00:00,1~,2~2024-03-13 01:00,3 | line 3: '' is not a time
        2024-03-13 00:00,1~2024-03-13 01:00,2~2024-03-1x,3 | line 4: '2024-03-1x' is not a time
        13/03/2024 00:00,1~03/13/2024 01:00,2 | line 3: '03/13/2024 01:00' has the month first
        2024-03-13 00:00,1~2024-03-13 01:00,"2~2024-03-13 02:00,3 | line 3: a quote opens here
        2024-03-13,1~2024-03-14,2 | the interval here is 24h long
        2024-03-13 00:00,1~2024-03-13 01:00,2~2024-03-13 02:00,3~2024-03-13 02:07,4 | line 4: the step between rows changes
        2024-03-13 00:00,1 | one time alone
        2024-03-13 00:00,~2024-03-13 01:00, | has no prices
        """)
    void aFaultIsNamedWithItsLine(String rows, String message) {
        assertThatThrownBy(() -> read.prices("start_utc,price~" + rows))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void whatIsAssumedOrLeftOutIsTold() {
        read.prices("utc,price c/kWh,forecast~2024-03-13 00:00,,9~2024-03-13 01:00,1,9~2024-03-13 02:00,2,9~Sum,3,27");
        assertThat(String.join("\n", read.notices))
                .contains(
                        "'price c/kWh' is read as the price",
                        "multiplied by 10",
                        "1 row with no price at the start",
                        "line 5 has no time");
    }

    @Test
    void aDayThatLooksNamedByItsEndsGetsANotice() {
        read.prices("utc,price"
                + IntStream.rangeClosed(1, 24)
                        .mapToObj(hour ->
                                "~" + LocalDate.of(2024, 3, 13).atStartOfDay().plusHours(hour) + ",1")
                        .collect(Collectors.joining()));
        assertThat(read.notices).singleElement().asString().contains("set time_marks to end");
    }

    @Test
    void aForecastIsNotTakenForPrices() {
        assertThatThrownBy(
                        () -> read.prices(
                                "issued,start,price~2024-03-13T00:00Z,2024-03-13T05:00Z,1~2024-03-13T01:00Z,2024-03-13T05:00Z,2"))
                .hasMessageContaining("it is a forecast");
    }
}
