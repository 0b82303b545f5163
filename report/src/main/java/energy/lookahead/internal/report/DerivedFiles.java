package energy.lookahead.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The summaries and pages that are made from a command's main result, such as a ledger. A fault in making one of them costs
 * only that file. A disk that takes no more still fails the whole write.
 */
public final class DerivedFiles {
    private final Path folder;
    private final Map<String, Runnable> writers = new LinkedHashMap<>();

    public DerivedFiles(Path folder) {
        this.folder = folder;
    }

    public DerivedFiles add(String name, Runnable writer) {
        writers.put(name, writer);
        return this;
    }

    /** Call this last: it throws after any fault, and {@link OutputFolder} then keeps the files that have been written. */
    public void write() {
        Map<String, Throwable> faults = new LinkedHashMap<>();
        writers.forEach((name, writer) -> {
            try {
                writer.run();
            } catch (UncheckedIOException diskFault) {
                throw diskFault;
            } catch (RuntimeException | OutOfMemoryError fault) {
                faults.put(name, fault);
                deleteUnfinished(name);
            }
        });
        if (!faults.isEmpty()) {
            throw new MissingResultsException(faults);
        }
    }

    private void deleteUnfinished(String name) {
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
