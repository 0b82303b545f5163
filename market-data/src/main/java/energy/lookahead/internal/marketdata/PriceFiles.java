package energy.lookahead.internal.marketdata;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.files.FileBytes;
import energy.lookahead.internal.marketdata.layout.Column;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.reading.ChosenSeries;
import energy.lookahead.internal.marketdata.reading.TablePrices;
import energy.lookahead.internal.marketdata.series.Chronology;
import energy.lookahead.internal.marketdata.series.Gap;
import energy.lookahead.internal.marketdata.series.PriceHistory;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.text.Entry;
import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.text.Origin;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.values.Amount;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The way in for prices. Throws {@link BadInputException} for any fault or doubt in the files. */
public final class PriceFiles {
    private PriceFiles() {}

    /** Reads one series from all the files together. {@code notices} hears of all that was left out or converted. */
    public static PriceHistory read(List<Path> files, ReadOptions options, Consumer<String> notices) {
        return FileBytes.withinMemory(files.get(0), () -> history(files, options, notices));
    }

    private static PriceHistory history(List<Path> files, ReadOptions options, Consumer<String> notices) {
        Set<String> told = new LinkedHashSet<>();
        ChosenSeries chosen = ChosenSeries.read(files, options, told::add);
        List<Quote> all = new ArrayList<>();
        for (TablePrices part : chosen.parts()) {
            requireNoForecast(part);
            List<Quote> quotes = part.quotes();
            if (part.times().assumesStart()
                    && part.entries().get(0).end().isEmpty()
                    && endsAtMidnight(quotes, chosen.description().zone())) {
                told.add(
                        "The times run from just after midnight to midnight, and are read as starts; if they name the end of each interval, set time_marks to end.");
            }
            all.addAll(quotes);
        }
        List<Quote> quotes = Chronology.ordered(all);
        if (quotes.stream().noneMatch(Quote::hasPrice)) {
            throw new BadInputException(chosen.files() + " has no prices in the series "
                    + Wording.quoted(chosen.description().series()) + "; choose another series or period");
        }
        List<Quote> published = Chronology.trimmed(quotes);
        int leading = quotes.indexOf(published.get(0));
        drop(quotes.subList(0, leading), "start", chosen, told::add);
        drop(quotes.subList(leading + published.size(), quotes.size()), "end", chosen, told::add);
        told.forEach(notices);
        return new PriceHistory(published, chosen.description());
    }

    private static void requireNoForecast(TablePrices part) {
        Column issued = part.layout().times.issued();
        if (issued != null
                && Names.letters(issued.name()).startsWith("issue")
                && part.entries().stream().map(Entry::time).distinct().count() * 3
                        < part.entries().size() * 2L
                && part.layout().times.number() == null) {
            throw part.layout()
                    .headerOrigin()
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
        Set<Origin> origins = blanks.stream().map(Quote::origin).collect(Collectors.toSet());
        Optional<Entry> failure = chosen.parts().stream()
                .flatMap(part -> part.entries().stream())
                .filter(entry -> Amount.isFailure(entry.price()) && origins.contains(entry.origin()))
                .findFirst();
        if (failure.isPresent()) {
            throw failure.get()
                    .origin()
                    .error(Wording.quoted(failure.get().price())
                            + " is not a price; write a number, or remove the row");
        }
        notices.accept("Dropped " + Wording.count(blanks.size(), "row") + " with no price at the " + where + ": "
                + Gap.of(blanks.get(0).start(), blanks.get(blanks.size() - 1).end()) + ".");
    }
}
