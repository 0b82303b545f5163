package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.marketdata.values.PriceUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A file that is being read, and all that have been read for the same scenario.
 * @param option the one that gave the values, in the layer {@link Layer#OPTION}
 * @param currencies the first value that names each currency
 */
public record Source(
        Path file,
        Layer layer,
        String option,
        Set<Path> inputs,
        Map<String, Value> currencies,
        FileCache cache,
        Beginning beginning) {

    /** Where two keys say the same thing, that of the later layer holds. */
    public enum Layer {
        SCENARIO,
        TABLE,
        OPTION
    }

    static Source of(Path file, FileCache cache, Beginning beginning) {
        return new Source(
                file, Layer.SCENARIO, "", new LinkedHashSet<>(List.of(file)), new LinkedHashMap<>(), cache, beginning);
    }

    /** Notes a file that this one names. */
    public Source naming(Path other) {
        inputs.add(other);
        return new Source(other, Layer.TABLE, "", inputs, currencies, cache, beginning);
    }

    /** A path that holds from any folder. Links are followed only where a {@code ..} would otherwise lead elsewhere. */
    public static String absolute(Path file) {
        Path whole = file.toAbsolutePath();
        try {
            return (Files.isSameFile(whole, whole.normalize()) ? whole.normalize() : whole.toRealPath()).toString();
        } catch (IOException e) {
            return whole.toString();
        }
    }

    Source under(Assignment assignment) {
        return new Source(file, Layer.OPTION, assignment.option(), inputs, currencies, cache, beginning);
    }

    String place(int line) {
        return layer == Layer.OPTION ? option : file + ", line " + line;
    }

    /** The first that a price was written in; empty if none was. */
    public String currency() {
        return currencies.keySet().stream()
                .filter(stated -> !stated.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Refuses a price that was written in another currency than the run's. */
    public void requireCurrency(String currency) {
        currencies.forEach((stated, value) -> {
            if (PriceUnit.differ(stated, currency)) {
                throw value.error(value.key() + " is in " + stated + " but the prices are in " + currency
                        + "; nothing is exchanged, so give it in " + currency);
            }
        });
    }
}
