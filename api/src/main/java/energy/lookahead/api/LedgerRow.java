package energy.lookahead.api;

import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.report.run.RunFiles;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of {@code ledger.csv}: what one battery did under one strategy in one interval. */
public final class LedgerRow {
    private final PairResult pair;
    private final Instant start;
    private final energy.lookahead.internal.study.result.LedgerRow row;
    private final Function<String, @Nullable String> cells;

    private LedgerRow(
            PairResult pair,
            Instant start,
            energy.lookahead.internal.study.result.LedgerRow row,
            Function<String, @Nullable String> cells) {
        this.pair = pair;
        this.start = start;
        this.row = row;
        this.cells = cells;
    }

    static void forEach(RunResult result, Consumer<LedgerRow> action) {
        for (PairResult pair : result.pairs()) {
            RunFiles.forEachRow(
                    result,
                    pair,
                    (row, cells) -> action.accept(
                            new LedgerRow(pair, result.settings().timeline().startOf(row.interval()), row, cells)));
        }
    }

    public String battery() {
        return pair.pair().battery().name();
    }

    public String strategy() {
        return pair.pair().strategy().name();
    }

    public Instant start() {
        return start;
    }

    /** Per MWh, in the last energy market. */
    public double price() {
        return row.price();
    }

    /** As delivered, at the grid side. */
    public double importMwh() {
        return row.importMwh();
    }

    /** As delivered, at the grid side. */
    public double exportMwh() {
        return row.exportMwh();
    }

    /** The level at the interval's end. */
    public double socMwh() {
        return row.socMwh();
    }

    /** Of this interval, to six decimals. */
    public BigDecimal profit() {
        return Money.exact(row.profitMicros());
    }

    /**
     * Any column, as that file has it.
     *
     * @throws IllegalArgumentException if it has no such column
     */
    public String cell(String column) {
        String cell = cells.apply(column);
        if (cell == null) {
            throw new BadInputException("the ledger has no column '" + column + "'");
        }
        return cell;
    }

    @Override
    public String toString() {
        return battery() + " under " + strategy() + " at " + start + ": " + profit();
    }
}
