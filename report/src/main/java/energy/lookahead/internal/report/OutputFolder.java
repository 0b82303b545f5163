package energy.lookahead.internal.report;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.study.files.Folders;
import energy.lookahead.internal.study.files.OutputKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a command writes its results to. Files are written aside and moved in only when all are complete, so
 * a failure or an interrupt leaves earlier results whole.
 */
public final class OutputFolder {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

    private final Path path;
    private final boolean mustBeNew;

    private final Map<String, OutputKind> kinds;
    private final Collection<Path> inputs;

    private OutputFolder(Path path, boolean mustBeNew, Map<String, OutputKind> kinds, Collection<Path> inputs) {
        this.kinds = kinds;
        this.inputs = inputs;
        this.path = path;
        this.mustBeNew = mustBeNew;
    }

    /**
     * Checks at once, before any work is done, that the folder can be written, and that nothing in it would be lost.
     *
     * @param chosen null means a new one under runs/
     * @param kinds of all the files that will be written, by name
     */
    public static OutputFolder at(@Nullable Path chosen, Map<String, OutputKind> kinds, Collection<Path> inputs) {
        Path path = chosen != null ? chosen : Path.of("runs", STAMP.format(LocalDateTime.now(ZoneId.systemDefault())));
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new BadInputException("results cannot go to " + path + ": " + existing
                    + " is not a writable folder; choose another with --out");
        }
        OutputFolder folder = new OutputFolder(path, chosen == null, kinds, inputs);
        if (chosen != null) {
            new TreeSet<>(kinds.keySet()).forEach(name -> folder.requireReplaceable(path.resolve(name)));
        }
        return folder;
    }

    private void requireReplaceable(Path target) {
        requireNonNull(kinds.get(String.valueOf(target.getFileName()))).requireReplaceable(target, inputs, "--out");
    }

    /** Whether the results would take the place of this file, which need not exist yet. */
    public boolean claims(Path file) {
        return real(path).startsWith(real(file))
                || kinds.keySet().stream()
                        .anyMatch(name -> real(path.resolve(name)).equals(real(file)));
    }

    private static Path real(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException absent) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : real(parent).resolve(absolute.getFileName()).normalize();
        }
    }

    /** Has {@code writer} fill an empty folder, moves its files into place, and returns where they are. */
    public Path write(Consumer<Path> writer) {
        try {
            Path folder = create();
            Staging staging = new Staging(Files.createTempDirectory(folder, ".unfinished-"));
            Thread onExit = new Thread(staging::discard);
            boolean hooked = whileRunning(() -> Runtime.getRuntime().addShutdownHook(onExit));
            try {
                writer.accept(staging.folder);
                staging.moveTo(folder);
            } finally {
                staging.discard();
                if (hooked) {
                    whileRunning(() -> Runtime.getRuntime().removeShutdownHook(onExit));
                }
            }
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write results to " + path, e);
        }
    }

    private Path create() throws IOException {
        if (!mustBeNew) {
            return Files.isDirectory(path) ? path : Files.createDirectories(path);
        }
        Files.createDirectories(requireNonNull(path.getParent()));
        for (int attempt = 1; ; attempt++) {
            Path candidate = attempt == 1 ? path : Path.of(path + "-" + attempt);
            if (candidate.toFile().mkdir()) {
                return candidate;
            }
            if (!Files.exists(candidate)) {
                throw new IOException("cannot create " + candidate);
            }
        }
    }

    /** Hooks cannot change once the JVM is on its way out, as it is when Ctrl-C ends an endless run. */
    private static boolean whileRunning(Runnable changeHooks) {
        try {
            changeHooks.run();
            return true;
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }

    /** Both methods hold the lock, so an exit waits for a move that has begun. */
    private final class Staging {
        final Path folder;

        Staging(Path folder) {
            this.folder = folder;
        }

        synchronized void moveTo(Path target) throws IOException {
            List<Path> files;
            try (Stream<Path> listing = Files.list(folder)) {
                files = listing.toList();
            }
            for (Path file : files) {
                requireReplaceable(target.resolve(file.getFileName()));
            }
            for (Path file : files) {
                Files.move(file, target.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
            }
        }

        synchronized void discard() {
            Folders.delete(folder);
        }
    }
}
