package energy.lookahead.internal.marketdata.layout;

import energy.lookahead.internal.marketdata.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of the series in a table.
 *
 * @param keys its values in the columns that tell rows of different series apart
 * @param column the short name of its price column
 */
public record Candidate(List<String> keys, String column) {
    /** Words that mean the same in a name, by the one that stands for them. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "up",
            "pos",
            "positive",
            "pos",
            "down",
            "neg",
            "negative",
            "neg",
            "mean",
            "average",
            "avg",
            "average",
            "unterdeckt",
            "short",
            "ueberdeckt",
            "long",
            "uberdeckt",
            "long");

    /** Whether each word of {@code name} is among this series' words, in any order. */
    boolean hasTheWordsOf(String name) {
        return !Names.letters(name).isEmpty()
                && words(String.join(" ", parts())).containsAll(words(name));
    }

    private static Set<String> words(String text) {
        return Stream.of(Names.words(text).split(" ", -1))
                .map(word -> SYNONYMS.getOrDefault(word, word))
                .collect(Collectors.toSet());
    }

    List<String> parts() {
        return Stream.concat(keys.stream(), Stream.of(column))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** Whether {@code name} is some of this series' parts, in their order, whatever its case, accents and punctuation. */
    boolean answersTo(String name) {
        String rest = Names.letters(name);
        for (String part : parts()) {
            String letters = Names.letters(part);
            rest = rest.startsWith(letters) ? rest.substring(letters.length()) : rest;
        }
        return rest.isEmpty() && !Names.letters(name).isEmpty();
    }
}
