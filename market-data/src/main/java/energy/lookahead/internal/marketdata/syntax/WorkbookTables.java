package energy.lookahead.internal.marketdata.syntax;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The visible sheets of an xlsx workbook, with dates and numbers written out in one fixed way. */
public final class WorkbookTables {
    /** Spreadsheets show 15 digits; the rest is noise from binary storage. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?!h+])[^]]*]|General");
    private static final Pattern DATE_LETTER = Pattern.compile("(?i)[dyh]|m:s");
    private static final long DAY = 86_400;
    private static final long LAST_SERIAL = 2_958_465;

    private final LocalDate dayZero;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private WorkbookTables(boolean from1904) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    public static List<Table> read(String name, byte[] bytes) {
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
            WorkbookTables reader = new WorkbookTables(workbook.isDate1904());
            List<Table> tables = new ArrayList<>();
            long count = 0;
            for (Sheet sheet : workbook.getSheets().toList()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    List<Row> rows = reader.rows(sheet);
                    count += rows.size();
                    Limits.requireRows(name, count);
                    tables.add(new Table(name + ", sheet " + sheet.getName(), sheet.getName(), false, rows));
                }
            }
            return tables;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(name + " is not a readable xlsx workbook; save it again as xlsx or CSV", e);
        }
    }

    private List<Row> rows(Sheet sheet) throws IOException {
        try (var rows = sheet.openStream()) {
            return rows.map(row ->
                            Row.of(row.getRowNum(), row.stream().map(this::text).toList()))
                    .filter(row -> row.width() > 0)
                    .limit(Limits.ROWS + 1L)
                    .toList();
        }
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return String.valueOf(
                    cell.getValue() != null ? cell.getValue() : Objects.requireNonNullElse(cell.getRawValue(), ""));
        }
        if (isDate(cell) && number.signum() >= 0 && number.doubleValue() <= LAST_SERIAL) {
            return time(Math.round(number.doubleValue() * DAY));
        }
        BigDecimal shown = number.round(SHOWN).stripTrailingZeros();
        return Row.number(Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString());
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && dateFormats.computeIfAbsent(
                        format,
                        code -> DATE_LETTER
                                .matcher(LITERALS.matcher(code).replaceAll(""))
                                .find());
    }

    private String time(long exactSeconds) {
        // Times filled down a column drift, so that 03:00 is stored as 02:59:59.
        long seconds = exactSeconds % 60 == 59 ? exactSeconds + 1 : exactSeconds;
        if (seconds <= DAY) {
            return seconds == DAY ? "24:00" : LocalTime.ofSecondOfDay(seconds).toString();
        }
        LocalDateTime time = dayZero.atStartOfDay().plusSeconds(seconds);
        return seconds % DAY == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
