package energy.lookahead.internal.marketdata;

import de.siegmar.fastcsv.reader.CsvReader;
import energy.lookahead.internal.core.BadInputException;
import energy.lookahead.internal.marketdata.table.Row;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a {@code start,price} table or SMARD's export. */
public final class PriceFiles {
    private static final DateTimeFormatter SMARD_TIME = DateTimeFormatter.ofPattern("dd.MM.uuuu HH:mm", Locale.ROOT);

    private PriceFiles() {}

    public static PriceHistory read(String name, String text, @Nullable String series, @Nullable ZoneId zone) {
        boolean smard = text.startsWith("Datum von;");
        List<Row> rows = CsvReader.builder()
                .fieldSeparator(smard ? ';' : ',')
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)
                .stream()
                .map(record -> new Row((int) record.getStartingLineNumber(), record.getFields()))
                .toList();
        if (rows.size() < 3 || !(smard || rows.get(0).cell(0).equals("start"))) {
            throw new BadInputException(name + " needs the header start,price and at least two rows");
        }
        List<String> columns = rows.get(0).cells().stream()
                .map(cell -> cell.replaceFirst(" \\[.*", ""))
                .toList();
        List<String> all = columns.subList(smard ? 2 : 1, columns.size());
        if (series == null ? all.size() != 1 : !all.contains(series)) {
            throw new BadInputException(name + ": set series to one of " + Wording.some(all, 40));
        }
        String chosen = series == null ? all.get(0) : series;
        ZoneId clock = smard ? ZoneId.of("Europe/Berlin") : zone;
        Set<Long> seen = new HashSet<>();
        List<Quote> stamps = new ArrayList<>();
        for (Row row : rows.subList(1, rows.size())) {
            Origin origin = new Origin(name, row.line());
            String cell = row.cell(columns.indexOf(chosen));
            long time = time(row.cell(0), smard, clock, seen, origin);
            stamps.add(new Quote(
                    time, time, price(smard ? cell.replace(".", "").replace(',', '.') : cell, origin), origin));
        }
        List<Quote> distinct = Quotes.ordered(stamps);
        if (distinct.size() < 2) {
            throw new BadInputException(name + " needs rows for at least two times");
        }
        ZoneId market = zone != null ? zone : Objects.requireNonNullElse(clock, ZoneOffset.UTC);
        return new PriceHistory(
                Lengths.infer(distinct, false),
                new PriceHistory.Description(smard ? "SMARD" : "table", chosen, all, market, "EUR/MWh", "EUR"));
    }

    private static long time(String text, boolean smard, @Nullable ZoneId clock, Set<Long> seen, Origin origin) {
        try {
            var time = (smard ? SMARD_TIME : DateTimeFormatter.ISO_DATE_TIME)
                    .parseBest(text, ZonedDateTime::from, LocalDateTime::from);
            if (!(time instanceof LocalDateTime local)) {
                return Instant.from(time).getEpochSecond();
            }
            if (clock == null) {
                throw origin.error(Wording.quoted(text) + " has no offset; set zone, such as Europe/Berlin");
            }
            ZonedDateTime zoned = local.atZone(clock);
            return (seen.add(zoned.toEpochSecond()) ? zoned : zoned.withLaterOffsetAtOverlap()).toEpochSecond();
        } catch (DateTimeParseException e) {
            throw origin.error(Wording.quoted(text) + " is not a time; write it like 2024-03-01T00:00:00Z");
        }
    }

    private static double price(String text, Origin origin) {
        if (!text.matches("-?\\d+(\\.\\d+)?")) {
            throw origin.error(Wording.quoted(text) + " is not a price; write a number, such as 42.5");
        }
        return Double.parseDouble(text);
    }
}
