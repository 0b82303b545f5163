package energy.lookahead.internal.core.text;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Something that a user is told beside a result.
 *
 * @param key the scenario's top key that it is about; empty if it is about the run as a whole
 * @param text whole sentences, as they are shown and stored
 */
public record Notice(String key, Severity severity, String text) {
    private static final String WARNING_OPENING = "Warning: ";

    /** The gravest is first. */
    public enum Severity {
        /** The result is likely not what the user meant. */
        WARNING,
        NOTE
    }

    public static Notice note(String key, String text) {
        return new Notice(key, Severity.NOTE, text);
    }

    public static Notice warning(String key, String text) {
        return new Notice(key, Severity.WARNING, WARNING_OPENING + text);
    }

    /** Topics and recordings hold a notice's text and not its severity, so this is the one place that tells it from the text. */
    public static Notice stored(String key, String text) {
        return new Notice(key, text.startsWith(WARNING_OPENING) ? Severity.WARNING : Severity.NOTE, text);
    }

    public Notice followedBy(String words) {
        return new Notice(key, severity, text + words);
    }

    /** Each on a line of its own, with its line end. */
    public static String lines(List<Notice> notices) {
        return notices.stream().map(notice -> notice.text + "\n").collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return text;
    }
}
