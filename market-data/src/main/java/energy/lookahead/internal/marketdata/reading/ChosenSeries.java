package energy.lookahead.internal.marketdata.reading;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.files.TableFile;
import energy.lookahead.internal.marketdata.files.TextDecoding;
import energy.lookahead.internal.marketdata.layout.Heading;
import energy.lookahead.internal.marketdata.layout.Layout;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.layout.SeriesChoice;
import energy.lookahead.internal.marketdata.series.PriceHistory;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.values.PriceUnit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The chosen series in all the tables of some files. Price files and forecast files share this much. */
public record ChosenSeries(String files, List<TablePrices> parts, PriceHistory.Description description) {
    public static ChosenSeries read(List<Path> paths, ReadOptions options, Consumer<String> notices) {
        String files =
                paths.get(0) + (paths.size() > 1 ? " with " + Wording.count(paths.size() - 1L, "other file") : "");
        List<Layout> layouts = paths.stream()
                .distinct()
                .flatMap(path -> layouts(path, options, notices).stream())
                .toList();
        SeriesChoice choice = SeriesChoice.make(layouts, options.series(), files, notices);
        List<TablePrices> parts = new ArrayList<>();
        choice.chosen().forEach((layout, series) -> {
            List<Entry> entries = layout.entries(series, notices);
            if (!entries.isEmpty()) {
                parts.add(new TablePrices(
                        layout,
                        entries,
                        PriceColumn.read(layout, layout.column(series), entries, options, notices),
                        new TimeReader(layout, entries, options)));
            }
        });
        if (parts.isEmpty()) {
            throw new BadInputException(files + " has a header but no prices; download it again");
        }
        PriceUnit unit = commonUnit(parts, options);
        String format = parts.stream()
                .map(part -> part.layout().export.name())
                .distinct()
                .collect(Collectors.joining(", "));
        return new ChosenSeries(
                files,
                parts,
                new PriceHistory.Description(
                        format,
                        choice.name(),
                        choice.all(),
                        parts.get(0).times().marketZone(),
                        unit.exponent() == 0 ? unit.label() : unit.label() + ", converted to prices per MWh",
                        unit.currency()));
    }

    private static List<Layout> layouts(Path file, ReadOptions options, Consumer<String> notices) {
        List<Table> tables = TableFile.read(file, bytes -> TextDecoding.decodeLegacy(bytes, options.series()));
        tables.forEach(table -> table.notices().forEach(notices));
        List<Layout> layouts = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (Table table : tables) {
            Optional<Heading> heading = Heading.find(table, options);
            heading.ifPresent(found -> layouts.add(new Layout(table, found, options)));
            if (heading.isEmpty() && !table.head(1).isEmpty()) {
                skipped.add(table.name());
            }
        }
        if (layouts.isEmpty()) {
            throw new BadInputException(
                    file + (skipped.isEmpty() ? " is empty" : " has no rows with a time and a price")
                            + "; it needs a header such as start,price and rows such as 2024-03-01T00:00Z,42.5");
        }
        if (!skipped.isEmpty()) {
            notices.accept("Left out for lack of times and prices: " + Wording.some(skipped, 3) + ".");
        }
        return layouts;
    }

    private static PriceUnit commonUnit(List<TablePrices> parts, ReadOptions options) {
        TablePrices first = parts.stream()
                .filter(part -> !part.column().unit().currency().isEmpty())
                .findFirst()
                .orElse(parts.get(0));
        PriceUnit unit = first.column().unit();
        for (TablePrices part : parts) {
            PriceUnit other = part.column().unit();
            if ((!other.currency().isEmpty() && !other.currency().equals(unit.currency()))
                    || (options.scale() != null && other.exponent() != unit.exponent())) {
                throw part.layout()
                        .headerOrigin()
                        .error("the prices here are in " + other.label() + ", but those of "
                                + first.layout().table.name() + " are in " + unit.label() + "; give all in one unit");
            }
        }
        return unit;
    }
}
