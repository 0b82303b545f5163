package energy.lookahead.internal.publisher.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.core.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Splits a stream into lines, as they come, without ever holding more than one line's limit. */
public final class BoundedLines {
    /** The longest forecast, with every digit of every price, takes about a third of this. */
    static final int MOST_CHARACTERS = 4 << 20;

    private final Reader reader;
    private final String content;
    private final char[] buffer = new char[8192];
    private int position;
    private int count;
    private char previous;
    private int number;

    /** {@code content} is what a line holds, for messages. */
    public BoundedLines(InputStream in, String content) {
        reader = new InputStreamReader(in, UTF_8);
        this.content = content;
    }

    /** Null at the end. Throws {@link BadInputException} at a line that is too long. */
    public @Nullable String next() throws IOException {
        StringBuilder line = new StringBuilder();
        number++;
        while (count >= 0) {
            if (position == count) {
                position = 0;
                count = reader.read(buffer);
                continue;
            }
            char next = buffer[position++];
            boolean ends = next == '\r' || (next == '\n' && previous != '\r');
            previous = next;
            if (ends) {
                return line.toString();
            } else if (next != '\n' && line.append(next).length() > MOST_CHARACTERS) {
                throw refusal("it is over the limit of " + (MOST_CHARACTERS >> 20) + " MiB a line; end each " + content
                        + " with a line feed");
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    /** Of the line that was last asked for. */
    public BadInputException refusal(String problem) {
        return ForecastLines.refusal(number, problem);
    }
}
