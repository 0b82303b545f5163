package energy.lookahead.internal.marketdata.files;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.table.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Reads a whole file, with a plain message for each way in which that fails. */
public final class FileBytes {
    private FileBytes() {}

    public static byte[] read(Path file, int mostBytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder; name a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the limit is checked again on what was read.
            if (Files.size(file) <= mostBytes) {
                byte[] bytes = Files.isRegularFile(file) ? Files.readAllBytes(file) : in.readNBytes(mostBytes + 1);
                if (bytes.length <= mostBytes) {
                    return bytes;
                }
            }
            throw Limits.exceeded(file.toString(), (mostBytes >> 20) + " MiB");
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + " does not exist; check the path", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + " cannot be read: permission denied", e);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** A file within the limits can still outgrow a small heap. All that was read is garbage by the time this is said. */
    public static <T> T withinMemory(Path file, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    file + " does not fit into memory; make it smaller, or allow more with JAVA_OPTS=-Xmx4g", e);
        }
    }
}
