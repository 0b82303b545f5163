package energy.lookahead.internal.marketdata;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.files.FileBytes;
import energy.lookahead.internal.marketdata.layout.Column;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.reading.ChosenSeries;
import energy.lookahead.internal.marketdata.reading.Plausibility;
import energy.lookahead.internal.marketdata.reading.TableSeries;
import energy.lookahead.internal.marketdata.series.Chronology;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.series.Telling;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.values.Amount;
import energy.lookahead.internal.marketdata.values.PriceUnit;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The way in for prices, prices of reserve, and power. Throws {@link BadInputException} for any fault or doubt in the files. */
public final class SeriesFiles {
    private SeriesFiles() {}

    /** Reads one series from all the files together. {@code notices} hears of all that was left out or converted. */
    public static History read(List<Path> files, ReadOptions options, Purpose purpose, Notices notices) {
        return FileBytes.withinMemory(files.get(0), () -> history(files, options, purpose, notices));
    }

    private static History history(List<Path> files, ReadOptions options, Purpose purpose, Notices notices) {
        Set<String> told = new LinkedHashSet<>();
        ChosenSeries chosen = ChosenSeries.read(files, options, purpose, told::add);
        List<Quote> quotes = joined(chosen, told::add);
        if (quotes.stream().noneMatch(Quote::hasValue)) {
            throw new BadInputException(
                    chosen.files() + " has no " + chosen.description().unit().noun() + "s in the series "
                            + Wording.quoted(chosen.description().series()) + "; choose another series or period");
        }
        List<Quote> published = Chronology.trimmed(quotes);
        int leading = quotes.indexOf(published.get(0));
        drop(quotes.subList(0, leading), "start", chosen, told::add);
        drop(quotes.subList(leading + published.size(), quotes.size()), "end", chosen, told::add);
        told.forEach(notices::add);
        if (options.scale() == null
                && chosen.description().unit().label().endsWith(PriceUnit.ASSUMED)
                && Plausibility.lookPerKwh(
                        published.stream().filter(Quote::hasValue).mapToDouble(Quote::value))) {
            notices.warn(chosen.files()
                    + " does not state its unit, and its numbers look like prices per kWh. They are read as they are, per MWh; set unit to such as EUR/kWh"
                    + (purpose == Purpose.ANY ? ", to kW or kWh if they are power or energy," : ",")
                    + " or to EUR/MWh if they are right.");
        }

        return new History(published, chosen.description());
    }

    private static List<Quote> joined(ChosenSeries chosen, Consumer<String> notices) {
        Telling telling = chosen.description().telling();
        List<Quote> all = new ArrayList<>();
        // An archive may hold a file for each interval. Only together do such files show how long one is.
        Map<List<Object>, List<TableSeries>> lone = new LinkedHashMap<>();
        for (TableSeries part : chosen.parts()) {
            requireNoForecast(part);
            List<Quote> placed = part.placed();
            if (placed.size() == 1 && placed.get(0).seconds() == 0) {
                lone.computeIfAbsent(
                                List.of(part.times().namedByEnd(), part.column().unit()), kind -> new ArrayList<>())
                        .add(part);
                continue;
            }
            List<Quote> quotes = part.withLengths(placed, 0);
            if (part.times().assumesStart()
                    && part.entries().get(0).end().isEmpty()
                    && endsAtMidnight(quotes, telling.zone())) {
                notices.accept(
                        "The times run from just after midnight to midnight, and are read as starts; if they name the end of each interval, set time_marks to end.");
            }
            all.addAll(quotes);
        }
        for (List<TableSeries> parts : lone.values()) {
            all.addAll(parts.get(0)
                    .withLengths(
                            Chronology.ordered(
                                    parts.stream()
                                            .flatMap(part -> part.placed().stream())
                                            .toList(),
                                    telling),
                            0));
        }
        return Chronology.ordered(all, telling);
    }

    private static void requireNoForecast(TableSeries part) {
        Column issued = part.layout().times.issued();
        if (issued != null
                && Names.letters(issued.name()).startsWith("issue")
                && part.entries().stream().map(Entry::time).distinct().count() * 3
                        < part.entries().size() * 2L
                && part.layout().times.number() == null) {
            throw part.layout()
                    .error(
                            "this table gives several issues of each price, so it is a forecast; name it under forecast, and the true prices under prices");
        }
    }

    private static boolean endsAtMidnight(List<Quote> quotes, ZoneId zone) {
        Predicate<Long> midnight =
                time -> LocalTime.ofInstant(Instant.ofEpochSecond(time), zone).equals(LocalTime.MIDNIGHT);
        return quotes.size() > 2
                && midnight.test(quotes.get(0).start() - quotes.get(0).seconds())
                && midnight.test(quotes.get(quotes.size() - 1).start());
    }

    /** A blank at either end is a price not published. NaN there is a failed calculation, and is refused. */
    private static void drop(List<Quote> blanks, String where, ChosenSeries chosen, Consumer<String> notices) {
        if (blanks.isEmpty()) {
            return;
        }
        Telling telling = chosen.description().telling();
        Set<Origin> origins = blanks.stream().map(Quote::origin).collect(Collectors.toSet());
        Optional<Entry> failure = chosen.parts().stream()
                .flatMap(part -> part.entries().stream())
                .filter(entry -> Amount.isFailure(entry.value()) && origins.contains(entry.origin()))
                .findFirst();
        if (failure.isPresent()) {
            throw failure.get()
                    .error(Wording.quoted(failure.get().value()) + " is not a " + telling.noun()
                            + "; write a number, or remove the row");
        }
        notices.accept("Dropped " + Wording.count(blanks.size(), "row") + " with no " + telling.noun() + " at the "
                + where + ": "
                + telling.span(
                        blanks.get(0).start(), blanks.get(blanks.size() - 1).end()) + ".");
    }
}
