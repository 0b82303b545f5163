package energy.lookahead.internal.report;

import energy.lookahead.internal.core.text.Causes;
import java.util.Map;
import java.util.Set;

/** Some result files could not be made. All the others are whole, and are kept. */
final class MissingResultsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Set<String> names;

    /** {@code faults} are by file name, and there is at least one. */
    MissingResultsException(Map<String, Throwable> faults) {
        super(
                String.join(" and ", faults.keySet()) + " could not be made (" + Causes.reason(first(faults)) + ")",
                first(faults));
        names = faults.keySet();
    }

    private static Throwable first(Map<String, Throwable> faults) {
        return faults.values().iterator().next();
    }

    Set<String> names() {
        return names;
    }
}
