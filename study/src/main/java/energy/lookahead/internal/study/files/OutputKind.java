package energy.lookahead.internal.study.files;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A kind of file that we write.
 *
 * @param mark is found near the start of every such file, of any release
 */
public record OutputKind(String name, Pattern mark) {
    private static final int BYTES_SEARCHED = 1 << 18;
    private static final int COLUMNS_COMPARED = 6;

    public static OutputKind startingWith(String name, String opening) {
        return new OutputKind(name, Pattern.compile("\\A" + Pattern.quote(opening)));
    }

    /** Releases add columns only at the end. */
    public static OutputKind table(List<String> header) {
        return startingWith(
                "result table", header.stream().limit(COLUMNS_COMPARED).collect(Collectors.joining(",")));
    }

    /**
     * Throws {@link BadInputException} unless {@code target} is absent, empty or an earlier output of this kind, and in any
     * case if it is one of the {@code inputs}, under whatever name.
     */
    public void requireReplaceable(Path target, Collection<Path> inputs, String option) {
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        String remedy = ", and is not replaced; move it, or choose another " + option;
        if (!Files.isRegularFile(target)) {
            throw new BadInputException(
                    target + (Files.isDirectory(target) ? " is a folder" : " is not an ordinary file") + remedy);
        }
        try (InputStream in = Files.newInputStream(target)) {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(target, input)) {
                    throw new BadInputException(target + " is an input of this command" + remedy);
                }
            }
            String start = new String(in.readNBytes(BYTES_SEARCHED), StandardCharsets.ISO_8859_1);
            if (!start.isEmpty() && !mark.matcher(start).find()) {
                throw new BadInputException(target + " is not an earlier " + name + remedy);
            }
        } catch (IOException e) {
            throw new BadInputException(target + " cannot be read (" + Causes.reason(e) + ")" + remedy, e);
        }
    }
}
