package energy.lookahead.internal.marketdata.table;

import energy.lookahead.internal.core.text.BadInputException;

/** What one file may hold. Ten years at five minutes are about a million rows, and under 100 MiB in any export. */
public final class Limits {
    public static final int FILE_BYTES = 256 << 20;
    public static final int UNPACKED_BYTES = 512 << 20;
    public static final int ROWS = 5_000_000;
    public static final int SERIES = 1_000_000;
    public static final int ARCHIVE_ENTRIES = 20_000;
    public static final int ARCHIVE_DEPTH = 3;

    private Limits() {}

    public static void requireRows(String name, long rows) {
        if (rows > ROWS) {
            throw exceeded(name, ROWS + " rows");
        }
    }

    public static BadInputException exceeded(String name, String limit) {
        return new BadInputException(
                name + " is over the limit of " + limit + "; split it, or export fewer series or years");
    }
}
