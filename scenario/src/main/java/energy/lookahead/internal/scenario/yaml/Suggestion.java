package energy.lookahead.internal.scenario.yaml;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what a word that is not known was meant to be. It mends spelling, and never trades one word, unit or number for another. */
public final class Suggestion {
    private static final Pattern UNIT = Pattern.compile("[kmg]?wh?");
    private static final int MOST_NAMED = 4;
    private static final int LONGEST = 100;

    private Suggestion() {}

    /** The end of a message. */
    public static Optional<String> of(String typed, Collection<String> known) {
        List<String> words = words(typed);
        if (words.isEmpty() || typed.length() > LONGEST) {
            return Optional.empty();
        }
        return Stream.<Predicate<List<String>>>of(
                        other -> String.join("", other).equals(String.join("", words)),
                        other -> other.size() == words.size() && standIn(words, other),
                        other -> standIn(words, other))
                .map(fits ->
                        known.stream().filter(each -> fits.test(words(each))).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .filter(found -> found.size() <= MOST_NAMED)
                .map(found -> "; did you mean '" + String.join("' or '", found) + "'?");
    }

    private static List<String> words(String text) {
        return Pattern.compile("[^\\p{L}\\p{N}+]+")
                .splitAsStream(text.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Whether each of the words is among the others, in the same order. */
    private static boolean standIn(List<String> words, List<String> others) {
        int found = 0;
        for (String other : others) {
            found += found < words.size() && isSlipOf(words.get(found), other) ? 1 : 0;
        }
        return found == words.size();
    }

    private static boolean isSlipOf(String word, String other) {
        if (word.length() <= 2 || UNIT.matcher(word).matches() || (word + other).matches(".*\\d.*")) {
            return word.equals(other);
        }
        return new DamerauLevenshteinDistance().apply(singular(word), singular(other)) <= (word.length() < 8 ? 1 : 2);
    }

    private static String singular(String word) {
        return word.replaceFirst("ies$", "y");
    }
}
