package energy.lookahead.internal.core.markets;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import java.util.List;

/** The value of one series, other than the price, in one interval. */
public record Reading(String series, double value) {
    public Reading {
        Require.price(series, value);
    }

    /** Throws {@link BadInputException} if the series is not among them. */
    public static double of(String series, List<Reading> readings) {
        for (Reading reading : readings) {
            if (reading.series.equals(series)) {
                return reading.value;
            }
        }
        throw new BadInputException("an interval lacks its reading of " + series);
    }

    /** Returns the readings, each replaced by the one of {@code others} that is of the same series, if there is one. */
    public static List<Reading> replaced(List<Reading> readings, List<Reading> others) {
        return readings.stream()
                .map(reading -> others.stream()
                        .filter(other -> other.series.equals(reading.series))
                        .findFirst()
                        .orElse(reading))
                .toList();
    }
}
