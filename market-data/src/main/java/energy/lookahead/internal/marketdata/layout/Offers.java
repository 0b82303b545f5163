package energy.lookahead.internal.marketdata.layout;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.text.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The series that some tables hold, and those of them that a name means. */
final class Offers {
    private static final int MOST_LISTED = 40;

    final List<Offer> all;
    final Map<Candidate, String> names;

    private final Purpose purpose;
    private final String files;

    record Offer(Layout layout, Candidate series) {
        boolean answersTo(String name) {
            return series.answersTo(name) || layout.column(series).name().equalsIgnoreCase(name);
        }
    }

    Offers(List<Layout> layouts, Purpose purpose, String files) {
        this.purpose = purpose;
        this.files = files;
        List<Offer> found = layouts.stream()
                .flatMap(layout -> layout.series().stream().map(series -> new Offer(layout, series)))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException(files + " has a header but no prices; download it again");
        }
        names = names(found.stream().map(Offer::series).distinct().toList());
        all = found.stream().filter(offer -> purpose.admits(offer.series())).toList();
        if (all.isEmpty()) {
            throw new BadInputException(
                    files + " has no prices of reserve in this product's direction; check the product and the file");
        }
    }

    /** What a user who names none means. */
    List<Offer> likely() {
        List<Offer> likely =
                fittest(all).stream().filter(offer -> fitness(offer) > 0).toList();
        if (likely.isEmpty()) {
            throw new BadInputException(files + " seems to hold other quantities than "
                            + (purpose == Purpose.ENERGY ? "power or energy" : "prices")
                            + "; if not, set series to one of "
                            + list(all))
                    .withRemedy("series");
        }
        if (likely.stream()
                        .map(offer ->
                                Names.letters(String.join(" ", offer.series().parts())))
                        .distinct()
                        .count()
                > 1) {
            throw new BadInputException(files + " holds several series; set series to one of " + list(likely))
                    .withRemedy("series");
        }
        return likely;
    }

    /** Empty if it is no series' name. */
    List<Offer> named(String name) {
        // An exact name rules out the near ones only in its own layout, or a file of another layout would drop out.
        Predicate<Offer> exact = offer -> name.equals(names.get(offer.series()));
        Set<List<String>> settled =
                all.stream().filter(exact).map(Offers::header).collect(Collectors.toSet());
        return all.stream()
                .filter(offer -> settled.contains(header(offer)) ? exact.test(offer) : offer.answersTo(name))
                .toList();
    }

    /** Those with this name or, failing that, with its words. */
    List<Offer> fitting(String name) {
        List<Offer> named = named(name);
        return named.isEmpty()
                ? all.stream()
                        .filter(offer -> offer.series().hasTheWordsOf(name))
                        .toList()
                : named;
    }

    List<Offer> meantBy(String name) {
        List<Offer> meant = fittest(fitting(name));
        if (meant.isEmpty()) {
            throw new BadInputException(
                            files + " has no series " + Wording.quoted(name) + "; set series to one of " + list(all))
                    .withRemedy("series");
        }
        // Layouts may describe one series differently, but within a layout a name must mean one series.
        Map<List<String>, Candidate> byHeader = new HashMap<>();
        for (Offer offer : meant) {
            if (!byHeader.computeIfAbsent(header(offer), header -> offer.series())
                    .equals(offer.series())) {
                throw new BadInputException(files + " has several series that fit " + Wording.quoted(name)
                                + "; set series to one of " + list(meant))
                        .withRemedy("series");
            }
        }
        return meant;
    }

    private List<Offer> fittest(List<Offer> offers) {
        Map<List<String>, Integer> best = new HashMap<>();
        offers.forEach(offer -> best.merge(header(offer), fitness(offer), Math::max));
        return offers.stream()
                .filter(offer -> fitness(offer) == requireNonNull(best.get(header(offer))))
                .toList();
    }

    private int fitness(Offer offer) {
        return offer.layout().fitness(offer.series(), purpose);
    }

    private static List<String> header(Offer offer) {
        return offer.layout().heading.names();
    }

    /** A name leaves out the parts that all series share. */
    private static Map<Candidate, String> names(List<Candidate> all) {
        Set<String> shared = new HashSet<>(all.get(0).parts());
        all.forEach(series -> shared.retainAll(series.parts()));
        Map<Candidate, String> names = new LinkedHashMap<>();
        for (Candidate series : all) {
            List<String> own = series.parts().stream()
                    .filter(part -> !shared.contains(part))
                    .toList();
            names.put(
                    series, own.isEmpty() ? series.parts().stream().findFirst().orElse("") : String.join(" ", own));
        }
        return names;
    }

    private String list(List<Offer> offers) {
        return Wording.some(
                offers.stream()
                        .map(offer ->
                                "'" + requireNonNull(names.get(offer.series())).replaceAll("\\p{Cntrl}", " ") + "'")
                        .distinct()
                        .toList(),
                MOST_LISTED);
    }
}
