package energy.lookahead.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes a result table: UTF-8, commas, line feeds. */
public final class CsvFile {
    private CsvFile() {}

    /** {@code body} is handed the sink for its rows. */
    public static void write(Path file, List<String> header, Consumer<Consumer<String[]>> body) {
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file, UTF_8)) {
            writer.writeRecord(header);
            body.accept(writer::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the start of a line that has these cells, without a separator after the last. */
    public static byte[] encoded(List<String> cells) {
        StringWriter line = new StringWriter();
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(line)) {
            writer.writeRecord(cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.getBuffer().substring(0, line.getBuffer().length() - 1).getBytes(UTF_8);
    }

    /** A cell for a user's text. A leading apostrophe stops a spreadsheet from running it as a formula. */
    public static String text(String value) {
        String visible = value.stripLeading();
        return !visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0 ? "'" + value : value;
    }
}
