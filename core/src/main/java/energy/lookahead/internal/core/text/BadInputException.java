package energy.lookahead.internal.core.text;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Input that the user must mend. The message names the cause and the remedy; commands print it and exit with 2. Code asks for
 * its key, place or remedy, and never reads the message.
 */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private @Nullable String key;
    private @Nullable String place;
    private @Nullable String remedy;
    private int line;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A fault in the value of one scenario key; the scenario reader adds the file and the line. */
    public static BadInputException forKey(String key, String problem) {
        return new BadInputException(key + " " + problem).withKey(key);
    }

    /** A fault at a line of a file, or in an option. */
    public static BadInputException at(String place, String problem) {
        return new BadInputException(place + ": " + problem).withPlace(place);
    }

    /** Like the next three, it completes a new exception before that is thrown. */
    public BadInputException withKey(String faultyKey) {
        key = faultyKey;
        return this;
    }

    public BadInputException withPlace(String namedPlace) {
        place = namedPlace;
        return this;
    }

    public BadInputException withLine(int faultyLine) {
        line = faultyLine;
        return this;
    }

    public BadInputException withRemedy(String keyToSet) {
        remedy = keyToSet;
        return this;
    }

    /** Returns the same fault, with more words at the end of its message. */
    public BadInputException followedBy(String words) {
        BadInputException longer = new BadInputException(getMessage() + words, this);
        longer.key = key;
        longer.place = place;
        longer.remedy = remedy;
        longer.line = line;
        return longer;
    }

    /** The scenario key whose value is at fault. */
    public Optional<String> key() {
        return Optional.ofNullable(key);
    }

    /** The line or the option with which the message starts. */
    public Optional<String> place() {
        return Optional.ofNullable(place);
    }

    /** The line of a data file that is at fault; 0 if the fault has none. */
    public int line() {
        return line;
    }

    /** The key that the message tells the user to set, so that a file can be read. */
    public Optional<String> remedy() {
        return Optional.ofNullable(remedy);
    }
}
