package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.files.TableFile;
import energy.lookahead.internal.marketdata.files.TextDecoding;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.text.Repeat;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.time.DateOrder;
import energy.lookahead.internal.marketdata.values.Amount;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the readings of real batteries, from a table or from JSON records: {@code time,soc_mwh}, and perhaps {@code mw}, {@code availability} and {@code battery}. */
public final class TelemetryRows implements RowReader, InputOrigin.Decoder {
    /** A battery's own estimate may pass its rated capacity or power a little. Beyond these shares, the unit is more likely wrong. */
    private static final double MOST_LEVEL = 1.1;

    private static final double MOST_POWER = 1.5;

    /** A reading that is stamped so near to a boundary is on it. */
    private static final long STRAY_SECONDS = 2;

    private static final List<String> TIME_NAMES = List.of("time", "timestamp", "datetime");

    private final Map<String, Battery> batteries = new LinkedHashMap<>();
    private final Timeline timeline;
    private ReadOptions options;
    private final Map<String, Instant> previous = new HashMap<>();

    /** A row that names no battery is for all of these, and one that names another battery is passed over. */
    public TelemetryRows(List<Battery> batteries, Timeline timeline, ReadOptions options) {
        batteries.forEach(battery -> this.batteries.put(battery.name(), battery));
        this.timeline = timeline;
        this.options = options;
    }

    /** Reads finished files. Throws {@link BadInputException} at the first bad row. */
    public List<BatteryReading> readAll(List<Path> files) {
        List<BatteryReading> all = new ArrayList<>();
        for (Path file : files) {
            List<Table> tables = TableFile.read(file, TextDecoding::decode);
            if (headerEnd(tables).isEmpty()) {
                throw new BadInputException(
                        file
                                + " has no header with the columns time and soc_mwh; it needs rows such as 2024-03-01T00:00Z,4.2 under those names");
            }
            readInto(new Piece(file, tables, 0), all::add);
        }
        return all;
    }

    private static List<String> names(Row row) {
        return row.cells().stream()
                .map(cell ->
                        cell.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "_").replaceAll("^_|_$", ""))
                .toList();
    }

    private static Optional<Row> header(Table table) {
        return table.head(200).stream()
                .filter(row -> names(row).stream().anyMatch(TIME_NAMES::contains)
                        && (names(row).contains("soc_mwh") || names(row).contains("soc_kwh")))
                .findFirst();
    }

    @Override
    public OptionalInt headerEnd(List<Table> tables) {
        return tables.stream()
                .flatMap(table -> header(table).stream())
                .mapToInt(Row::line)
                .max();
    }

    @Override
    public List<Integer> read(Piece piece, InputSink sink) {
        return readInto(piece, sink::reading);
    }

    private List<Integer> readInto(Piece piece, Consumer<BatteryReading> sink) {
        List<BatteryReading> readings = new ArrayList<>();
        List<Integer> lines = new ArrayList<>();
        previous.clear();
        for (Table table : piece.tables()) {
            header(table).ifPresent(header -> {
                List<String> names = names(header);
                List<Row> rows = table.stream()
                        .dropWhile(row -> !row.equals(header))
                        .filter(row -> !row.cells().equals(header.cells()))
                        .filter(row -> piece.firstNewLine() > 0 || hasTime(row, names))
                        .toList();
                detectDateOrder(table, rows, names);
                for (Row row : rows) {
                    Origin origin = new Origin(table.name(), row.line());
                    List<BatteryReading> found = readings(row, names, origin);
                    readings.addAll(piece.isNew(origin) ? found : List.of());
                    lines.add(row.line());
                }
            });
        }
        readings.forEach(sink);
        return lines;
    }

    private static int timeColumn(List<String> names) {
        return TIME_NAMES.stream().mapToInt(names::indexOf).max().orElseThrow();
    }

    /** A finished export may have a row of units or of totals. */
    private static boolean hasTime(Row row, List<String> names) {
        return row.cell(timeColumn(names)).chars().anyMatch(Character::isDigit);
    }

    private void detectDateOrder(Table table, List<Row> rows, List<String> names) {
        if (options.dateOrder() == null) {
            int column = timeColumn(names);
            List<Entry> entries = rows.stream()
                    .map(row -> new Entry(
                            new Origin(table.name(), row.line()),
                            row.cell(column),
                            "",
                            "",
                            "",
                            "",
                            Repeat.of("", ""),
                            "",
                            ""))
                    .toList();
            options = options.withDateOrder(DateOrder.detect(entries, Entry::time, null));
        }
    }

    private List<BatteryReading> readings(Row row, List<String> names, Origin origin) {
        Map<String, String> fields = new HashMap<>();
        IntStream.range(0, names.size()).forEach(column -> fields.put(names.get(column), row.cell(column)));
        try {
            Require.that(
                    row.width() <= names.size(),
                    "this row",
                    "has more cells than the header; put quotes around numbers with a comma");
            return readings(fields);
        } catch (BadInputException e) {
            throw origin.error(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void decode(String json, @Nullable Instant arrival, InputSink sink) {
        Map<String, String> fields = Cells.ofJson(json);
        if (fields.getOrDefault("end", "").equals("true")) {
            sink.end();
        } else {
            readings(fields).forEach(sink::reading);
        }
    }

    private List<BatteryReading> readings(Map<String, String> fields) {
        String named = fields.getOrDefault("battery", "");
        Collection<Battery> meant = named.isEmpty()
                ? batteries.values()
                : Stream.ofNullable(batteries.get(named)).toList();
        if (meant.isEmpty()) {
            return List.of();
        }
        Cells cells = new Cells(options);
        Instant time = onBoundary(cells.time(
                "time",
                TIME_NAMES.stream()
                        .filter(fields::containsKey)
                        .map(name -> fields.getOrDefault(name, ""))
                        .findFirst()
                        .orElse(""),
                previous.getOrDefault(named, Instant.MIN)));
        previous.put(named, time);
        Double socMwh = number(cells, fields, "soc_mwh", "soc_kwh");
        Double mw = number(cells, fields, "mw", "kw");
        Double availability = number(cells, fields, "availability", "");
        Require.that(fields.containsKey("soc_mwh") || fields.containsKey("soc_kwh"), "soc_mwh", "is missing");
        if (socMwh == null) {
            // A blank level is no reading.
            return List.of();
        }
        return meant.stream()
                .map(battery -> reading(battery, time, socMwh, mw, availability))
                .toList();
    }

    /** Null for a blank. {@code kiloName} is the name of the same quantity in kW or kWh. */
    private static @Nullable Double number(Cells cells, Map<String, String> fields, String name, String kiloName) {
        boolean kilo = !kiloName.isEmpty() && !fields.containsKey(name);
        String text = fields.getOrDefault(kilo ? kiloName : name, "");
        Require.that(
                kiloName.isEmpty() || !text.endsWith("%"),
                name,
                "is " + Wording.quoted(text) + " but must be a plain number");
        return Amount.isBlank(text)
                ? null
                : cells.number(kilo ? kiloName : name, text)
                        .movePointLeft(kilo ? 3 : 0)
                        .doubleValue();
    }

    private Instant onBoundary(Instant time) {
        Instant nearest = timeline.startOf(timeline.indexOf(time.plusSeconds(STRAY_SECONDS)));
        return Duration.between(nearest, time).abs().toSeconds() <= STRAY_SECONDS ? nearest : time;
    }

    private static BatteryReading reading(
            Battery battery, Instant time, double socMwh, @Nullable Double mw, @Nullable Double availability) {
        double capacityMwh = battery.storage().capacityMwh();
        Require.finite("soc_mwh", socMwh);
        Require.that(
                socMwh >= (1 - MOST_LEVEL) * capacityMwh && socMwh <= MOST_LEVEL * capacityMwh,
                "soc_mwh",
                "is " + Decimals.plain(socMwh) + ", but " + battery.name() + " holds from 0 to "
                        + Decimals.plain(capacityMwh) + " MWh; check the unit");
        double ratedMw = Math.max(battery.power().chargeMw(), battery.power().dischargeMw());
        Require.that(
                mw == null || Math.abs(mw) <= MOST_POWER * ratedMw,
                "mw",
                "is " + mw + ", but " + battery.name() + " has " + Decimals.plain(ratedMw) + " MW; check the unit");
        return new BatteryReading(battery.name(), time, Math.max(0, socMwh), mw, availability);
    }
}
