package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.files.TableFile;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One followed file. Of plain text, only the new lines are read, so a look costs the same however long the file is. A file whose earlier
 * bytes have changed is read again from its start, as is any other format, such as JSON or a workbook.
 */
final class GrowingFile {
    private static final int LONGEST_LINE_BYTES = 64 << 10;
    private static final int BLOCK_BYTES = 64 << 10;

    /** When a file grows in place, so many of its last bytes are checked for changes. When it is replaced, all are. */
    private static final int CHECKED_BYTES = 256 << 10;

    /** A file that cannot be read as a whole may be half written. It is reported once it has stayed so for this many looks. */
    private static final int PATIENT_LOOKS = 20;

    private static final int MOST_BAD_ROWS_OF_A_WHOLE_FILE = 20;

    private record Stamp(@Nullable Object identity, long size, FileTime modified) {}

    private final Path file;
    private final Supplier<RowReader> readers;
    private final Function<byte[], String> decoding;
    private final CRC32C checksum = new CRC32C();
    private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
    private GrowingLines lines;
    private @Nullable Stamp stamp;
    private long offset;
    private long tailChecksum;
    private byte previous;
    private boolean overlong;
    private String fault = "";
    private int faultyLooks;

    GrowingFile(Path file, Supplier<RowReader> readers, Function<byte[], String> decoding) {
        this.file = file;
        this.readers = readers;
        this.decoding = decoding;
        lines = new GrowingLines(file, readers.get(), decoding);
    }

    /** Reads what is new, and returns whether the file has changed. A file that is not there has not. */
    boolean look(InputSink sink) {
        boolean changed = false;
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            Stamp now = new Stamp(attributes.fileKey(), attributes.size(), attributes.lastModifiedTime());
            changed = !now.equals(stamp);
            if (changed) {
                Require.that(attributes.isRegularFile(), file.toString(), "is no plain file");
                fault = read(now, sink);
                faultyLooks = 0;
                stamp = now;
            }
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException | BadInputException e) {
            fault = file + " cannot be read: " + Causes.reason(e);
        }
        if (!fault.isEmpty() && ++faultyLooks == PATIENT_LOOKS) {
            sink.leftOut(fault);
        }
        return changed;
    }

    /** Returns why the file cannot be read as it is; empty if it can. */
    private String read(Stamp now, InputSink sink) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            if (offset > 0 && !hasOnlyGrown(channel, now, sink)) {
                lines = new GrowingLines(file, readers.get(), decoding);
                checksum.reset();
                unfinished.reset();
                offset = 0;
                previous = 0;
                overlong = false;
            }
            if (now.size - offset > Limits.FILE_BYTES) {
                return String.valueOf(Limits.exceeded(file.toString(), (Limits.FILE_BYTES >> 20) + " MiB at once")
                        .getMessage());
            }
            if (offset == 0 && !TableFile.isReadByLine(block(channel, 0, 2_000))) {
                return readWhole(sink);
            }
            // Until a line is complete, the first bytes may not show the format.
            if (offset > 0 || now.size > 4) {
                readLines(channel, now.size, sink);
            }
            return "";
        }
    }

    private boolean hasOnlyGrown(FileChannel channel, Stamp now, InputSink sink) throws IOException {
        boolean inPlace = stamp != null && Objects.equals(stamp.identity, now.identity);
        if (now.size < offset) {
            if (inPlace) {
                sink.leftOut(
                        file + " has been cut short, and is read again from its start; the values that have come stay");
            }
            return false;
        }
        return (inPlace && now.size > offset)
                ? checksumFrom(channel, offset - CHECKED_BYTES) == tailChecksum
                : checksumFrom(channel, 0) == checksum.getValue();
    }

    /** Of the bytes from there up to {@link #offset}. */
    private long checksumFrom(FileChannel channel, long start) throws IOException {
        CRC32C sum = new CRC32C();
        for (long from = Math.max(0, start); from < offset; from += BLOCK_BYTES) {
            sum.update(block(channel, from, offset - from));
        }
        return sum.getValue();
    }

    private static byte[] block(FileChannel channel, long from, long most) throws IOException {
        ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK_BYTES, most));
        int read = 0;
        while (block.hasRemaining() && read >= 0) {
            read = channel.read(block, from + block.position());
        }
        return Arrays.copyOf(block.array(), block.position());
    }

    private void readLines(FileChannel channel, long end, InputSink sink) throws IOException {
        for (byte[] block = block(channel, offset, end - offset);
                block.length > 0;
                block = block(channel, offset, end - offset)) {
            checksum.update(block);
            offset += block.length;
            for (byte next : block) {
                take(next, sink);
            }
        }
        tailChecksum = checksumFrom(channel, offset - CHECKED_BYTES);
        lines.read(sink);
    }

    private void take(byte next, InputSink sink) {
        if (next == '\r' || (next == '\n' && previous != '\r')) {
            if (overlong) {
                lines.skip("this line is over the limit of " + (LONGEST_LINE_BYTES >> 10) + " KiB", sink);
            } else {
                lines.add(unfinished.toByteArray(), sink);
            }
            unfinished.reset();
            overlong = false;
        } else if (unfinished.size() == LONGEST_LINE_BYTES) {
            overlong = true;
        } else if (next != '\n') {
            unfinished.write(next);
        }
        previous = next;
    }

    private String readWhole(InputSink sink) {
        List<BadInputException> bad = new ArrayList<>();
        try {
            List<Table> tables = TableFile.read(file, decoding);
            while (true) {
                try {
                    readers.get().read(new Piece(file, tables, 0), sink);
                    bad.forEach(row -> sink.leftOut(String.valueOf(row.getMessage())));
                    return "";
                } catch (BadInputException e) {
                    bad.add(e);
                    if (e.line() == 0 || bad.size() > MOST_BAD_ROWS_OF_A_WHOLE_FILE) {
                        throw bad.get(0);
                    }
                    tables = tables.stream()
                            .map(table -> table.with(table.stream()
                                    .filter(row -> row.line() != e.line())
                                    .toList()))
                            .toList();
                }
            }
        } catch (BadInputException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
