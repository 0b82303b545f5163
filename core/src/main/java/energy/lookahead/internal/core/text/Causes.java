package energy.lookahead.internal.core.text;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts failures into words for users, who have no use for the names of classes. */
public final class Causes {
    private static final int DEEPEST = 20;
    private static final Pattern QUOTED_FAILURE =
            Pattern.compile("(?:[a-z]\\w*\\.){2,}([A-Z][\\w$]*(?:Exception|Error))\\b(: )?");

    private Causes() {}

    /** The failure, its cause, and so on. */
    public static List<Throwable> chain(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST)
                .toList();
    }

    public static Throwable root(Throwable failure) {
        List<Throwable> chain = chain(failure);
        return chain.get(chain.size() - 1);
    }

    /** What went wrong at the bottom. */
    public static String reason(Throwable failure) {
        return said(root(failure));
    }

    /** What failed, with the reason in brackets unless that says so already. */
    public static String explain(Throwable failure) {
        String outer = said(failure);
        String reason = reason(failure);
        return outer.contains(reason) ? outer : reason.contains(outer) ? reason : outer + " (" + reason + ")";
    }

    private static String said(Throwable failure) {
        String message = failure.getMessage();
        String kind = words(failure.getClass().getSimpleName());
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; allow more, such as with JAVA_OPTS=-Xmx4g";
        }
        if (message == null || failure instanceof NullPointerException || failure instanceof ClassCastException) {
            return kind + "; --verbose shows where";
        }
        // The exceptions of files give only the path, and leave the rest to their type.
        return failure instanceof IOException
                        && !kind.equals("io")
                        && !message.contains(": ")
                        && message.matches(".*[/\\\\].*|\\S+")
                ? message + ": " + kind
                : plain(message);
    }

    /** A library's message, without the names of the failures that it quotes. */
    public static String plain(String message) {
        return QUOTED_FAILURE.matcher(message).replaceAll(found -> found.group(2) == null ? words(found.group(1)) : "");
    }

    private static String words(String type) {
        return type.replaceAll(".*\\$|(Exception|Error)$", "")
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT);
    }
}
