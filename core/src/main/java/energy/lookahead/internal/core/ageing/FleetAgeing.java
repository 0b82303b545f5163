package energy.lookahead.internal.core.ageing;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How each battery of a run ages. It travels beside the run as labels, since no service needs it.
 *
 * @param models in the order of the batteries; empty if no battery ages
 */
public record FleetAgeing(List<Ageing> models) {
    public static final FleetAgeing NONE = new FleetAgeing(List.of());

    /** This label gives each battery's model by its number, and each model has a label of this name, a dot and that number. */
    private static final String LABEL = "lookahead.ageing";

    public FleetAgeing {
        models = models.stream().allMatch(Ageing.NONE::equals) ? List.of() : List.copyOf(models);
    }

    public boolean isNone() {
        return models.isEmpty();
    }

    /** {@code battery} counts from 0. */
    public Ageing of(int battery) {
        return battery < models.size() ? models.get(battery) : Ageing.NONE;
    }

    public Map<String, String> labels() {
        Map<Ageing, Integer> numbers = new LinkedHashMap<>();
        StringJoiner byBattery = new StringJoiner(" ");
        for (Ageing model : models) {
            numbers.putIfAbsent(model, numbers.size());
            byBattery.add(String.valueOf(numbers.get(model)));
        }
        Map<String, String> labels = new LinkedHashMap<>();
        numbers.forEach((model, number) -> labels.put(LABEL + "." + number, model.label()));
        if (!isNone()) {
            labels.put(LABEL, byBattery.toString());
        }
        return labels;
    }

    /** If any model is not understood, no battery gets one, so that no result shows a fade of 0 in its place. */
    public static FleetAgeing ofLabels(Function<String, @Nullable String> label) {
        List<Optional<Ageing>> found = Stream.of(
                        requireNonNullElse(label.apply(LABEL), "").split(" ", -1))
                .map(number ->
                        Optional.ofNullable(label.apply(LABEL + "." + number)).flatMap(Ageing::ofLabel))
                .toList();
        return found.contains(Optional.<Ageing>empty())
                ? NONE
                : new FleetAgeing(found.stream().flatMap(Optional::stream).toList());
    }
}
