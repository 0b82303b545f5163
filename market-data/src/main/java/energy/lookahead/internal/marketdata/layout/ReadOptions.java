package energy.lookahead.internal.marketdata.layout;

import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.time.DateOrder;
import energy.lookahead.internal.marketdata.time.TimeMarks;
import energy.lookahead.internal.marketdata.values.DecimalMark;
import energy.lookahead.internal.marketdata.values.Unit;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. Null or empty leaves the matter to the file.
 *
 * @param series the one to read; several names if it is called differently from file to file
 * @param timeColumns one column, or a date column and a time column
 * @param scale multiplies the prices, in place of any conversion that the file's own unit would bring
 */
public record ReadOptions(
        List<String> series,
        @Nullable ZoneId zone,
        List<String> timeColumns,
        @Nullable String issuedColumn,
        @Nullable DateOrder dateOrder,
        @Nullable TimeMarks timeMarks,
        @Nullable DecimalMark decimalMark,
        @Nullable Unit unit,
        @Nullable Double scale) {
    public ReadOptions {
        if (scale != null) {
            Require.positive("scale", scale);
        }
    }

    public ReadOptions withDateOrder(@Nullable DateOrder order) {
        return new ReadOptions(series, zone, timeColumns, issuedColumn, order, timeMarks, decimalMark, unit, scale);
    }
}
