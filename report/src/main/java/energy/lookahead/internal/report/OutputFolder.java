package energy.lookahead.internal.report;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.study.files.OutputKind;
import energy.lookahead.internal.study.files.Scratch;
import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a command writes its results to. Files are written aside and moved in only when all are complete, so
 * a failure or an interrupt leaves earlier results whole. Only {@link DerivedFiles} may be missing.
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
            new TreeSet<>(kinds.keySet())
                    .stream()
                            .filter(name -> requireNonNull(kinds.get(name)).presence() == OutputKind.Presence.ALWAYS)
                            .forEach(name -> folder.requireReplaceable(path.resolve(name)));
        }
        return folder;
    }

    /** A sentence for each file that is not written, since another has its name, and one on the tables of other commands. */
    public List<String> warnings() {
        return Stream.concat(
                        new TreeSet<>(kinds.keySet()).stream().flatMap(name -> yielding(name).stream()),
                        foreignTables().stream())
                .toList();
    }

    private Optional<String> foreignTables() {
        List<String> names = kinds.entrySet().stream()
                .filter(kind -> !mustBeNew && kind.getValue().presence() == OutputKind.Presence.FOREIGN)
                .filter(kind -> kind.getValue().isEarlier(path.resolve(kind.getKey()), inputs))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        path + " also holds " + String.join(", ", names)
                                + " from an earlier command, which the new report does not describe; give each command its own --out");
    }

    private Optional<String> yielding(String name) {
        OutputKind kind = requireNonNull(kinds.get(name));
        return mustBeNew || kind.presence() != OutputKind.Presence.YIELDING
                ? Optional.empty()
                : kind.obstacle(path.resolve(name), inputs)
                        .map(obstacle ->
                                path.resolve(name) + obstacle + ", so it stays, and these results have no " + name);
    }

    private void requireReplaceable(Path target) {
        requireNonNull(kinds.get(String.valueOf(target.getFileName()))).requireReplaceable(target, inputs, "--out");
    }

    /** Refuses a file, which {@code option} names and which need not exist yet, whose place the results would take. */
    public void requireUnclaimed(@Nullable Path file, String option) {
        Require.that(file == null || !claims(file), option, "names a place that the results need; choose another file");
    }

    private boolean claims(Path file) {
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
            try (Scratch staging = Scratch.within(folder)) {
                fill(staging, writer, folder);
            }
            return folder;
        } catch (IOException e) {
            throw WriteFailedException.in(path, "results", e);
        }
    }

    private void fill(Scratch staging, Consumer<Path> writer, Path folder) throws IOException {
        try {
            writer.accept(staging.path());
        } catch (UncheckedIOException e) {
            throw WriteFailedException.in(folder, "results", e);
        } catch (MissingResultsException e) {
            moveIn(staging, folder);
            for (String name : e.names()) {
                // An earlier file of that name would pass for a part of these results.
                if (requireNonNull(kinds.get(name)).isEarlier(folder.resolve(name), inputs)) {
                    Files.delete(folder.resolve(name));
                }
            }
            throw new IllegalStateException(e.getMessage() + "; the other results are in " + folder, e);
        }
        moveIn(staging, folder);
    }

    private void moveIn(Scratch staging, Path folder) throws IOException {
        try (Stream<Path> listing = Files.list(staging.path())) {
            List<Path> names = listing.map(Path::getFileName)
                    .filter(name -> yielding(name.toString()).isEmpty())
                    .toList();
            names.forEach(name -> requireReplaceable(folder.resolve(name)));
            // One from an earlier run would pass for a part of these results.
            for (Map.Entry<String, OutputKind> kind : kinds.entrySet()) {
                Path earlier = folder.resolve(kind.getKey());
                OutputKind.Presence presence = kind.getValue().presence();
                if ((presence == OutputKind.Presence.OCCASIONAL || presence == OutputKind.Presence.YIELDING)
                        && !names.contains(earlier.getFileName())
                        && kind.getValue().isEarlier(earlier, inputs)) {
                    Files.delete(earlier);
                }
            }
            staging.moveTo(folder, names);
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
}
