package energy.lookahead.internal.marketdata.files;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a path with wildcards stands for. */
public final class FilePattern {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private FilePattern() {}

    /** The matches by name, or the path itself if it exists or has no wildcards. Only {@code pattern} can hold any. */
    public static List<Path> expand(Path folder, String pattern) {
        Matcher wildcard = WILDCARD.matcher(pattern);
        try {
            if (!wildcard.find() || exists(folder, pattern)) {
                return List.of(folder.resolve(pattern));
            }
            int cut = pattern.lastIndexOf('/', wildcard.start()) + 1;
            Path base = folder.resolve(pattern.substring(0, cut));
            List<Path> files = Files.isDirectory(base) ? matches(base, pattern.substring(cut)) : List.of();
            if (files.isEmpty()) {
                throw new BadInputException("no file matches " + pattern + " in "
                        + folder.toAbsolutePath().normalize() + "; check the path");
            }
            return files;
        } catch (InvalidPathException | PatternSyntaxException e) {
            throw new BadInputException("'" + pattern + "' is neither a path nor a pattern such as prices/*.csv", e);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("the files of " + pattern + " cannot be listed: " + Causes.reason(e), e);
        }
    }

    /** Whether it stands for any file there. */
    public static boolean finds(Path folder, String pattern) {
        try {
            return Files.exists(expand(folder, pattern).get(0));
        } catch (BadInputException none) {
            return false;
        }
    }

    private static boolean exists(Path folder, String name) {
        try {
            return Files.exists(folder.resolve(name));
        } catch (InvalidPathException e) {
            // Windows allows no wildcard in a path.
            return false;
        }
    }

    private static List<Path> matches(Path base, String glob) throws IOException {
        PathMatcher matcher = base.getFileSystem().getPathMatcher("glob:" + glob);
        int depth = glob.contains("**")
                ? Integer.MAX_VALUE
                : 1 + (int) glob.chars().filter(c -> c == '/').count();
        try (Stream<Path> all = Files.walk(base, depth, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(file -> Files.isRegularFile(file)
                            && matcher.matches(base.relativize(file))
                            && !isLitter(file.toString()))
                    .sorted()
                    .toList();
        }
    }

    /** What macOS and Excel leave beside a file. */
    static boolean isLitter(String path) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        return name.startsWith(".") || name.startsWith("~$");
    }
}
