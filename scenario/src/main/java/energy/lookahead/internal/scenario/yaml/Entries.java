package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.marketdata.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Hands assignments to the entries of a list: to one by its name or index, or else to all.
 *
 * @param list its key
 * @param keys those that an entry takes; empty if entries have no names
 * @param assign changes one entry
 */
public record Entries<T>(String list, List<String> keys, BiFunction<T, Assignment, T> assign) {
    private static final int MOST_NAMED = 8;

    /** {@code names} are those of the entries as written. */
    public List<T> assigned(List<T> entries, List<String> names, List<Assignment> assignments) {
        List<T> changed = new ArrayList<>(entries);
        Set<Integer> removed = new HashSet<>();
        for (Assignment assignment : assignments) {
            String head = assignment.head();
            Optional<String> name = names.stream()
                    .filter(each -> assignment.path().startsWith(each + ".")
                            || (assignment.path().equals(each) && !keys.contains(each)))
                    .max(Comparator.comparingInt(String::length));
            int index = name.map(names::indexOf).orElse(head.matches("\\d{1,9}") ? Integer.parseInt(head) : -1);
            if (entries.isEmpty() || index >= entries.size()) {
                throw assignment.error(list + " has "
                        + (entries.isEmpty()
                                ? "no entries; set the whole list, as in [{...}]"
                                : "entries from 0 to " + (entries.size() - 1)));
            }
            if (index >= 0) {
                Assignment rest = assignment.past(name.orElse(head));
                if (rest.removes()) {
                    removed.add(index);
                } else {
                    changed.set(index, assign.apply(changed.get(index), rest));
                }
            } else if (keys.isEmpty()
                    || keys.contains(head)
                    || assignment.past(head).hasArrived()) {
                changed.replaceAll(entry -> assign.apply(entry, assignment));
            } else {
                throw assignment.error(list + " has no entry named '" + head + "'"
                        + Suggestion.of(head, names).orElse("; it has " + Wording.some(names, MOST_NAMED)));
            }
        }
        return IntStream.range(0, changed.size())
                .filter(i -> !removed.contains(i))
                .mapToObj(changed::get)
                .toList();
    }
}
