package energy.lookahead.internal.marketdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The days of 23 and 25 hours, as publishers spell them. Each true hour is priced at the square of its place in the day. */
class ClockChangeTest extends WithReading {
    private static String squares(int count) {
        return Reading.shown(
                IntStream.rangeClosed(1, count).mapToDouble(i -> i * i).toArray());
    }

    /** {@code first} labels the first rows, with a filler's value after an equals sign; the rest count on from the last. */
    private static List<String> day(String first, int hours, IntFunction<String> label) {
        List<String> rows = new ArrayList<>();
        int place = 0;
        int number = 0;
        for (String word : first.split(" ", -1)) {
            String[] parts = word.split("=", -1);
            number = Integer.parseInt(parts[0].replaceAll("\\D", ""));
            place += parts.length == 1 ? 1 : 0;
            rows.add(label.apply(number).replace("#", parts[0].replaceAll("\\d", "")) + ","
                    + (parts.length == 1 ? place * place : parts[1]));
        }
        while (place++ < hours) {
            rows.add(label.apply(++number).replace("#", "") + "," + place * place);
        }
        return rows;
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/Warsaw, 2024-10-27, 1 2 2A 3",
        "Europe/Warsaw, 2024-10-27, 1 2 3A 3B",
        "Europe/Warsaw, 2024-10-27, 1 2 3 3",
        "Europe/Warsaw, 2024-10-27, 1 2 3 4",
        "Europe/Warsaw, 2024-10-27, 1 2 3 3b",
        "America/Edmonton, 2024-11-03, 1 2 2* 3",
        "America/New_York, 2024-11-03, 1 2 2X 3",
        "America/Chicago, 2024-11-03, 1 2 2 3",
        "America/New_York, 2024-11-03, 1 2 3 4",
        "America/Los_Angeles, 2024-11-03, 1 2 25 3",
        "Europe/Warsaw, 2024-03-31, 1 2 4",
        "Europe/Warsaw, 2024-03-31, 1 3 4",
        "Europe/Warsaw, 2024-03-31, 1 2 3",
        "Europe/Warsaw, 2024-03-31, 1 2 3= 4",
        "Europe/Warsaw, 2024-03-31, 1 2 3=0 4",
        "Europe/Warsaw, 2024-03-31, 1 2 3=4 4",
        "America/New_York, 2024-03-10, 1 2=2.5 3",
        "America/New_York, 2024-03-10, 1 2=0 3",
        "America/New_York, 2024-03-10, 1 2 3=6.5 4",
        "America/New_York, 2024-03-10, 1 2= 3",
        "America/New_York, 2024-03-10, 1 3",
        "America/Chicago, 2024-03-10, 1 2 4",
    })
    void numberedHoursUnderAnyHeadingInEitherOrder(ZoneId zone, LocalDate date, String first) {
        int hours =
                (int) Duration.between(date.atStartOfDay(zone), date.plusDays(1).atStartOfDay(zone))
                        .toHours();
        String expected = Reading.shown(date.atStartOfDay(zone).toInstant()) + " 1h " + squares(hours);
        Map<String, IntFunction<String>> spellings = Map.of(
                "Date,Hr_End,LMP", hour -> date + ",%02d#".formatted(hour),
                "Data,Godzina,RCE", hour -> date + "," + hour + "#",
                "Date,Hour,Price", hour -> date + "," + hour + "#",
                "Date (HE),Price", hour -> date + " %02d#".formatted(hour));
        spellings.forEach((header, label) -> {
            List<String> rows = day(first, hours, label);
            for (int order = 0; order < 2; order++) {
                assertThat(read.prices(header + "~" + String.join("~", rows), "zone=" + zone))
                        .as(header)
                        .isEqualTo(expected);
                Collections.reverse(rows);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "2024-10-27, 25, 1 2 3 4",
        "2024-10-27, 25, 1 2 3 3",
        "2024-10-27, 25, 1 2 3a 3b",
        "2024-03-31, 23, 1 2 3",
        "2024-03-31, 23, 1 2 4",
        "2024-03-31, 23, 1 2 3=77 4"
    })
    void rangesOfHours(LocalDate date, int hours, String first) {
        for (String range : List.of("%02d#-%02d", "%02d#:00 - %02d:00")) {
            assertThat(read.prices(
                            "day,hours,price~"
                                    + String.join(
                                            "~",
                                            day(first, hours, hour -> date + "," + range.formatted(hour - 1, hour))),
                            "zone=Europe/Prague"))
                    .isEqualTo(Reading.shown(date.atStartOfDay(ZoneId.of("Europe/Prague"))
                                    .toInstant()) + " 1h " + squares(hours));
        }
    }

    @Test
    void aFillerThatDoesNotShowIsTheHourThatItsHeadingSkipsAndIsTold() {
        assertThat(read.prices(
                        "date,hour ending,price~" + String.join("~", day("1 2=77 3", 23, hour -> "2024-03-10," + hour)),
                        "zone=America/New_York"))
                .endsWith(squares(23));
        assertThat(read.notices).singleElement().asString().contains("line 3 is left out as a filler");
    }

    @Test
    void aTimeThatDoesNotExistIsAFillerOnlyIfItLooksLikeOne() {
        IntFunction<String> time = hour -> "2024-03-31 %02d:00".formatted(hour - 1);
        assertThat(read.prices("time,price~" + String.join("~", day("1 2 3=4 4", 23, time)), "zone=Europe/Berlin"))
                .endsWith(squares(23));
        assertThatThrownBy(() -> read.prices(
                        "time,price~" + String.join("~", day("1 2 3=77 4", 23, time)), "zone=Europe/Berlin"))
                .hasMessageContainingAll("does not exist", "remove it")
                .hasMessageNotContaining("+01");
    }

    @Test
    void marksTellTheRepeatedHourApartInAnyOrder() {
        assertThat(read.prices(
                        "time,price~2024-10-27 02B:00,3~2024-10-27 01:00,1~2024-10-27 03:00,4~2024-10-27 02A:00,2",
                        "zone=Europe/Berlin"))
                .isEqualTo("2024-10-26T23:00 1h 1 2 3 4");
    }

    @ParameterizedTest
    @CsvSource({"48, 30m", "96, 15m"})
    void periodsAreFoundBesideAnHourAndOtherWholeNumbers(int periods, String step) {
        String rows = IntStream.rangeClosed(1, periods)
                .mapToObj(i -> "~2024-05-14," + ((i - 1) * 24 / periods + 1) + ",7," + i + "," + i * i)
                .collect(Collectors.joining());
        assertThat(read.prices("受渡日,hour,量,コマ,価格" + rows, "zone=Asia/Tokyo"))
                .isEqualTo("2024-05-13T15:00 " + step + " " + squares(periods));
    }
}
