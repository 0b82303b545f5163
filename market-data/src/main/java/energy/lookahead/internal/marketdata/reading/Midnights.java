package energy.lookahead.internal.marketdata.reading;

import energy.lookahead.internal.marketdata.time.Moment;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The two ways in which a file that names intervals by their end keeps a day's last one on that day's date. */
final class Midnights {
    private Midnights() {}

    static boolean isWritten24(Moment row) {
        return row.entry().time().contains(" 24:00") || row.entry().time().contains("T24:00");
    }

    static boolean isWritten0(Moment row) {
        return row.stamp().timed() && row.stamp().local().toLocalTime().equals(LocalTime.MIDNIGHT) && !isWritten24(row);
    }

    /** The rows that say 00:00 but stand beside the last hour of their own date. None, unless all midnights do. */
    static List<Integer> closingTheirDate(List<Moment> rows) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (isWritten0(rows.get(i))) {
                if (!isBeside(rows, i, 23, 23) || isBeside(rows, i, 0, 1)) {
                    return List.of();
                }
                found.add(i);
            }
        }
        return found;
    }

    private static boolean isBeside(List<Moment> rows, int index, int fromHour, int toHour) {
        LocalDate date = rows.get(index).stamp().local().toLocalDate();
        return IntStream.of(index - 1, index + 1)
                .filter(i -> i >= 0 && i < rows.size())
                .mapToObj(i -> rows.get(i).stamp().local())
                .anyMatch(time ->
                        time.toLocalDate().equals(date) && time.getHour() >= fromHour && time.getHour() <= toHour);
    }
}
