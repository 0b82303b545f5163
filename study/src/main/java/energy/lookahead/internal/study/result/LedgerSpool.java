package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Holds a ledger of any size in a temporary file. Rows arrive by time and are read by pair, so the file is a series of
 * blocks of intervals, each laid out by pair; only the current block is in memory.
 */
final class LedgerSpool implements AutoCloseable {

    private static final int MEMORY_BYTES = 48 << 20;
    private static final int LONGEST_BLOCK = 512;

    private final FileChannel file;
    private final RowLayout layout;
    private final int rowBytes;
    private final int totalPairs;
    private final int blockIntervals;
    private final Map<Integer, Block> openBlocks = new HashMap<>();

    LedgerSpool(int totalPairs, RowLayout layout) {
        this.layout = layout;
        rowBytes = layout.bytes();
        this.totalPairs = totalPairs;
        blockIntervals = Math.max(1, Math.min(LONGEST_BLOCK, MEMORY_BYTES / rowBytes / totalPairs));
        try {
            file = FileChannel.open(
                    Files.createTempFile("lookahead-ledger", ".bin"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw WriteFailedException.inTemporaryFolder(e);
        }
    }

    /** Writes the next interval of the shard that starts at {@code firstPair}, or overwrites an earlier one. */
    void put(int firstPair, int interval, IntervalSettled settled) {
        List<LedgerEntry> entries = settled.entries();
        Block block = openBlocks.computeIfAbsent(
                firstPair, pair -> new Block(ByteBuffer.allocate(entries.size() * blockIntervals * rowBytes)));
        int number = interval / blockIntervals;
        if (number > block.number) {
            write(block.rows.clear(), offset(block.number, firstPair));
            block.number = number;
        }
        int slot = interval % blockIntervals;
        for (int i = 0; i < entries.size(); i++) {
            if (number == block.number) {
                layout.write(entries.get(i), settled, block.rows.position((i * blockIntervals + slot) * rowBytes));
            } else {
                write(
                        layout.write(entries.get(i), settled, ByteBuffer.allocate(rowBytes))
                                .flip(),
                        offset(number, firstPair + i) + (long) slot * rowBytes);
            }
        }
    }

    /** Ends a shard; its rows can be read from now on. */
    void finish(int firstPair) {
        Block block = openBlocks.remove(firstPair);
        if (block != null) {
            write(block.rows.clear(), offset(block.number, firstPair));
        }
    }

    void forEachRow(int pair, int intervals, Consumer<LedgerRow> action) {
        ByteBuffer rows = ByteBuffer.allocate(blockIntervals * rowBytes);
        for (int interval = 0; interval < intervals; interval++) {
            if (interval % blockIntervals == 0) {
                read(rows.clear(), offset(interval / blockIntervals, pair));
                rows.flip();
            }
            action.accept(layout.read(interval, rows));
        }
    }

    private long offset(int block, int pair) {
        return ((long) block * totalPairs + pair) * blockIntervals * rowBytes;
    }

    private void write(ByteBuffer bytes, long offset) {
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, offset + bytes.position());
            }
        } catch (IOException e) {
            throw WriteFailedException.inTemporaryFolder(e);
        }
    }

    private void read(ByteBuffer bytes, long offset) {
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, offset + bytes.position()) < 0) {
                    throw new EOFException("the ledger is incomplete");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Block {
        final ByteBuffer rows;
        int number;

        Block(ByteBuffer rows) {
            this.rows = rows;
        }
    }
}
