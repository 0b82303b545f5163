package energy.lookahead.internal.optimiser.milp;

import com.google.ortools.Loader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Loads OR-Tools. */
final class NativeCode {
    private static final Pattern UNPACKED = Pattern.compile("(?m) (/.*/ortools-java\\d+)/.*libjniortools\\.so$");

    private NativeCode() {}

    /**
     * Its loader unpacks some 60 MB into a temporary folder that outlasts {@code kill -9}. Linux tells which one, and needs the
     * files no longer once they are loaded.
     */
    static void load() {
        Loader.loadNativeLibraries();
        try {
            Matcher unpacked = UNPACKED.matcher(Files.readString(Path.of("/proc/self/maps")));
            if (unpacked.find()) {
                try (Stream<Path> files = Files.walk(Path.of(unpacked.group(1)))) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        } catch (IOException elsewhere) {
            // The loader removes them at an ordinary exit.
        }
    }
}
