package energy.lookahead.internal.marketdata.layout;

import java.util.stream.Stream;

/** What a series is wanted as. It decides which column is meant where the user names none, and how units are understood. */
public enum Purpose {
    /** Whatever the file holds, prices first. */
    ANY(""),
    PRICES(""),
    /** Power, or energy an interval. */
    ENERGY(""),
    /** Bare numbers. */
    SHARES(""),
    RESERVE_UP("POS"),
    RESERVE_DOWN("NEG"),
    RESERVE_BOTH("NEGPOS");

    private final String direction;

    Purpose(String direction) {
        this.direction = direction;
    }

    public boolean isReserve() {
        return !direction.isEmpty();
    }

    /** False for a series of reserve in another direction. */
    boolean admits(Candidate series) {
        return !isReserve()
                || Stream.of(values())
                        .filter(other -> other.isReserve() && other != this)
                        .noneMatch(other -> series.keys().stream().anyMatch(other.direction::equalsIgnoreCase));
    }
}
