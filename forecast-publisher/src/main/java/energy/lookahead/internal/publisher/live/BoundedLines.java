package energy.lookahead.internal.publisher.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lookahead.internal.core.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.function.Consumer;

/** Splits a stream into lines, as they come, without ever holding more than one line's limit. */
final class BoundedLines {
    /** The longest forecast, with every digit of every price, takes about a third of this. */
    static final int MOST_CHARACTERS = 4 << 20;

    private BoundedLines() {}

    /** Throws {@link BadInputException} at a line that is too long. */
    static void forEach(InputStream in, Consumer<String> action) throws IOException {
        Reader reader = new InputStreamReader(in, UTF_8);
        char[] buffer = new char[8192];
        StringBuilder line = new StringBuilder();
        int number = 1;
        char previous = 0;
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            for (int i = 0; i < count; previous = buffer[i++]) {
                if (buffer[i] == '\r' || (buffer[i] == '\n' && previous != '\r')) {
                    action.accept(line.toString());
                    line.setLength(0);
                    number++;
                } else if (buffer[i] != '\n' && line.append(buffer[i]).length() > MOST_CHARACTERS) {
                    throw ForecastLines.refusal(
                            number,
                            "it is over the limit of " + (MOST_CHARACTERS >> 20)
                                    + " MiB a line; end each forecast with a line feed");
                }
            }
        }
        if (!line.isEmpty()) {
            action.accept(line.toString());
        }
    }
}
