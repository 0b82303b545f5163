package energy.lookahead.internal.report.explain;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.CsvFile;
import energy.lookahead.internal.report.run.RunFiles;
import energy.lookahead.internal.study.explain.KnownLedger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;

/** One pair's rows of a {@code ledger.csv}, for checking that a repeated run is the same run. */
public final class StoredLedger implements KnownLedger {
    private static final List<String> COLUMNS =
            List.of("price", "import_mwh", "export_mwh", "committed_import_mwh", "committed_export_mwh", "soc_mwh");

    /** The file has nine decimals of energy, and fifteen digits of a price. */
    private static final double ROUNDING = 1e-8;

    private final Path file;
    private final Timeline timeline;

    /** Row after row, the cells of {@link #COLUMNS}. */
    private final double[] cells;

    private StoredLedger(Path file, Timeline timeline, double[] cells) {
        this.file = file;
        this.timeline = timeline;
        this.cells = cells;
    }

    public static StoredLedger read(Path folder, Pair pair, Timeline timeline) {
        Path file = folder.resolve(RunFiles.LEDGER_NAME);
        List<String> names = List.of(
                CsvFile.text(pair.battery().name()),
                CsvFile.text(pair.strategy().name()));
        DoubleStream.Builder cells = DoubleStream.builder();
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
            Iterator<CsvRecord> rows = reader.iterator();
            int[] columns =
                    COLUMNS.stream().mapToInt(rows.next().getFields()::indexOf).toArray();
            for (boolean found = false; rows.hasNext(); ) {
                CsvRecord row = rows.next();
                if (row.getField(0).equals(names.get(0)) && row.getField(1).equals(names.get(1))) {
                    Arrays.stream(columns).forEach(column -> cells.add(Double.parseDouble(row.getField(column))));
                    found = true;
                } else if (found) {
                    break;
                }
            }
        } catch (IOException | RuntimeException e) {
            throw unreadable(file, "cannot be read as a ledger");
        }
        StoredLedger ledger = new StoredLedger(file, timeline, cells.build().toArray());
        if (ledger.intervals() == 0) {
            throw unreadable(
                    file,
                    "has no row of " + pair.battery().name() + " under "
                            + pair.strategy().name());
        }
        return ledger;
    }

    private static BadInputException unreadable(Path file, String problem) {
        return new BadInputException(
                file + " " + problem + "; explain needs the file as the run wrote it, or else the run's recording");
    }

    @Override
    public int intervals() {
        return cells.length / COLUMNS.size();
    }

    @Override
    public void requireFlows(int interval, LedgerEntry entry) {
        Action action = entry.action();
        require(interval, 1, action.importMwh());
        require(interval, 2, action.exportMwh());
        require(interval, 3, action.committedImportMwh());
        require(interval, 4, action.committedExportMwh());
        require(interval, 5, entry.socMwh());
    }

    @Override
    public void requirePrice(int interval, double price) {
        require(interval, 0, price);
    }

    private void require(int interval, int column, double repeated) {
        double stored = cells[interval * COLUMNS.size() + column];
        if (!(Math.abs(stored - repeated) <= ROUNDING * Math.max(1, Math.abs(stored)))) {
            throw new BadInputException(
                    "the resolved scenario does not repeat this run: at " + timeline.shown(timeline.startOf(interval))
                            + " it gives " + COLUMNS.get(column) + " " + Decimals.rounded(repeated, 9) + ", and " + file
                            + " has " + Decimals.plain(stored)
                            + ". A file was edited, another release made the run, or the run was amended or stepped. Give the run's recording, or run the scenario again");
        }
    }
}
