package energy.lookahead.internal.study.files;

import energy.lookahead.internal.core.text.Causes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A folder that takes no more. The message names it, and says if its disk is full. */
public final class WriteFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final Pattern NO_SPACE = Pattern.compile("(?i)no space left|not enough space|quota exceeded");
    private static final int LOW_BYTES = 1 << 20;
    private static final int PROBE_BYTES = 1 << 16;

    private WriteFailedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Make it before any cleaning up, which would hide a full disk. */
    public static WriteFailedException in(Path folder, String what, @Nullable Throwable cause) {
        boolean full = (cause != null && isLackOfSpace(cause)) || isFull(folder);
        return new WriteFailedException(
                "cannot write " + what + " to " + folder + (full ? ": its disk is full" : "")
                        + (cause == null ? "" : " (" + Causes.reason(cause) + ")"),
                cause);
    }

    public static WriteFailedException inTemporaryFolder(@Nullable Throwable cause) {
        return in(Scratch.systemFolder(), "temporary files", cause)
                .advising("JAVA_OPTS=-Djava.io.tmpdir=DIR chooses another folder");
    }

    public WriteFailedException advising(String advice) {
        return new WriteFailedException(getMessage() + "; " + advice, getCause());
    }

    public static boolean isLackOfSpace(Throwable failure) {
        return NO_SPACE.matcher(Causes.reason(failure)).find();
    }

    /** Some file systems report no room when there is, so a low figure is put to the test. */
    public static boolean isFull(Path folder) {
        if (!Files.isDirectory(folder)
                || !Files.isWritable(folder)
                || folder.toFile().getUsableSpace() > LOW_BYTES) {
            return false;
        }
        try (OutputStream probe = Files.newOutputStream(
                folder.resolve(".probe-" + UUID.randomUUID()),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            probe.write(new byte[PROBE_BYTES]);
            return false;
        } catch (IOException e) {
            return true;
        }
    }
}
