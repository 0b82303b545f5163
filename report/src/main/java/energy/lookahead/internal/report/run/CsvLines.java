package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.text.Decimals;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the lines of a large table straight into a buffer. A fleet's ledger has a hundred million cells, and a string for each took most of its time. */
final class CsvLines implements Cells, AutoCloseable {
    private final OutputStream file;
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    CsvLines(Path path) throws IOException {
        file = Files.newOutputStream(path);
    }

    /** Starts a line with cells that {@link CsvFile#encoded} has encoded. */
    void start(byte[] cells) {
        for (int from = 0; from < cells.length; ) {
            reserve(Math.min(cells.length - from, buffer.length));
            int count = Math.min(cells.length - from, buffer.length - size);
            System.arraycopy(cells, from, buffer, size, count);
            size += count;
            from += count;
        }
    }

    @Override
    public void plain(String text) {
        int length = text.length();
        reserve(1 + length);
        byte[] bytes = buffer;
        int at = size;
        bytes[at++] = ',';
        for (int i = 0; i < length; i++) {
            bytes[at++] = (byte) text.charAt(i);
        }
        size = at;
    }

    @Override
    public void scaled(long number, int places) {
        reserve(1 + Decimals.LONGEST_SCALED);
        buffer[size] = ',';
        size = Decimals.writeScaled(number, places, buffer, size + 1);
    }

    void end() {
        reserve(1);
        buffer[size++] = '\n';
    }

    private void reserve(int bytes) {
        if (size + bytes > buffer.length) {
            try {
                file.write(buffer, 0, size);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            size = 0;
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            file.write(buffer, 0, size);
        }
    }
}
