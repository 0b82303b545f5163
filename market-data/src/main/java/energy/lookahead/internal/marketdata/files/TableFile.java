package energy.lookahead.internal.marketdata.files;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.syntax.DelimitedTable;
import energy.lookahead.internal.marketdata.syntax.JsonTable;
import energy.lookahead.internal.marketdata.syntax.MarketDocument;
import energy.lookahead.internal.marketdata.syntax.ParquetTable;
import energy.lookahead.internal.marketdata.syntax.ReportSections;
import energy.lookahead.internal.marketdata.syntax.WorkbookTables;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Opens a file by its content, never by its name: unpacks it, and hands each part to the reader of its syntax. */
public final class TableFile {
    private final String fileName;
    private final List<Table> tables = new ArrayList<>();
    private long unpackedBytes;
    private int entries;
    private final Function<byte[], String> decoding;

    private TableFile(String fileName, Function<byte[], String> decoding) {
        this.fileName = fileName;
        this.decoding = decoding;
    }

    public static List<Table> read(Path file, Function<byte[], String> decoding) {
        return read(file.toString(), FileBytes.read(file, Limits.FILE_BYTES), decoding);
    }

    public static List<Table> read(String name, byte[] bytes, Function<byte[], String> decoding) {
        TableFile reader = new TableFile(name, decoding);
        reader.open(name, bytes, 0);
        return reader.tables.stream()
                .flatMap(table -> ReportSections.split(table).stream())
                .toList();
    }

    /** Whether a file that starts with these bytes is plain text with a row on each line, so that it can be read as far as it goes. */
    public static boolean isReadByLine(byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
        return text.indexOf(0) < 0
                && !text.matches(
                        "(?s)(\u001f\u008b|PK\u0003|PAR1|\u00ff\u00fe|\u00fe\u00ff|\\s*(<|\\{|\\[\\s*([\\[{\\]]|$))).*");
    }

    private void open(String name, byte[] bytes, int depth) {
        if (depth > Limits.ARCHIVE_DEPTH) {
            throw new BadInputException(
                    name + " is packed more than " + Limits.ARCHIVE_DEPTH + " times over; unpack it");
        }
        try {
            if (TextDecoding.startsWith(bytes, 0x1f, 0x8b)) {
                open(name, unpack(() -> new GZIPInputStream(new ByteArrayInputStream(bytes))), depth + 1);
            } else if (TextDecoding.startsWith(bytes, 'P', 'K', 3, 4)) {
                openZip(name, bytes, depth);
            } else if (TextDecoding.startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
                throw new BadInputException(
                        name + " is an old or password-protected Excel file; save it as plain xlsx or CSV");
            } else if (TextDecoding.startsWith(bytes, 'P', 'A', 'R', '1')) {
                tables.add(ParquetTable.read(name, bytes, this::count));
            } else {
                openText(name, decoding.apply(bytes), depth > 0);
            }
        } catch (IOException e) {
            throw new BadInputException(name + " is a damaged or incomplete archive; download it again", e);
        }
    }

    private void openZip(String name, byte[] bytes, int depth) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            if (zip.getEntry("content.xml") != null && zip.getEntry("mimetype") != null) {
                throw new BadInputException(name + " is an OpenDocument file; save it as xlsx or CSV");
            }
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            entries += parts.size();
            if (entries > Limits.ARCHIVE_ENTRIES) {
                throw Limits.exceeded(fileName, Limits.ARCHIVE_ENTRIES + " entries");
            }
            requireRoom(parts.stream()
                    .mapToLong(part -> Math.min(Math.max(0, part.getSize()), Integer.MAX_VALUE))
                    .sum());
            boolean workbook = zip.getEntry("[Content_Types].xml") != null;
            for (ZipArchiveEntry part : parts) {
                if (workbook) {
                    measure(() -> zip.getInputStream(part));
                } else if (!part.isDirectory() && !FilePattern.isLitter(part.getName())) {
                    open(name + ", entry " + part.getName(), unpack(() -> zip.getInputStream(part)), depth + 1);
                }
            }
            if (workbook) {
                tables.addAll(WorkbookTables.read(name, bytes));
            }
        }
    }

    private void openText(String name, String text, boolean packed) {
        String start = text.substring(0, Math.min(text.length(), 2000)).stripLeading();
        if (start.indexOf(0) >= 0 || start.startsWith("%PDF")) {
            if (!packed) {
                throw new BadInputException(name + " is not a table; save it as CSV or xlsx");
            }
            tables.add(Table.of(name, List.of()));
        } else if (start.startsWith("<")) {
            tables.add(MarketDocument.read(name, text));
        } else if (start.matches("(?s)(\\{|\\[\\s*[\\[{\\]]).*")) {
            tables.add(JsonTable.read(name, text));
        } else {
            tables.add(DelimitedTable.read(name, text));
        }
    }

    private byte[] unpack(Packed packed) throws IOException {
        int size = measure(packed);
        try (InputStream in = packed.open()) {
            return in.readNBytes(size);
        }
    }

    /** Counts without keeping, since the size that an archive declares may be false. */
    private int measure(Packed packed) throws IOException {
        long before = unpackedBytes;
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = packed.open()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                count(count);
            }
        }
        return (int) (unpackedBytes - before);
    }

    private void count(long bytes) {
        requireRoom(bytes);
        unpackedBytes += bytes;
    }

    private void requireRoom(long bytes) {
        if (unpackedBytes + bytes > Limits.UNPACKED_BYTES) {
            throw Limits.exceeded(fileName, (Limits.UNPACKED_BYTES >> 20) + " MiB unpacked");
        }
    }

    private interface Packed {
        InputStream open() throws IOException;
    }
}
