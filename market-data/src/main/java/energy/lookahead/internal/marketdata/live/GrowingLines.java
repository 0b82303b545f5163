package energy.lookahead.internal.marketdata.live;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.files.TableFile;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import energy.lookahead.internal.marketdata.text.Origin;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts the complete lines of a growing file into pieces for a {@link RowReader}, and leaves out the lines that it refuses. */
final class GrowingLines {
    /** A line that says that no more rows will come. It is a comment to the reader of a finished file. */
    private static final String END = "# end";

    private static final int PIECE_LINES = 1_000;

    private record Line(int number, byte[] bytes) {}

    private final Path file;
    private final RowReader reader;
    private final Function<byte[], String> decoding;
    private final List<Line> waiting = new ArrayList<>();
    private @Nullable List<Line> header;
    private List<Line> context = List.of();
    private int count;
    private boolean ended;
    private boolean complained;

    GrowingLines(Path file, RowReader reader, Function<byte[], String> decoding) {
        this.file = file;
        this.reader = reader;
        this.decoding = decoding;
    }

    void add(byte[] bytes, InputSink sink) {
        count++;
        String text = new String(bytes, StandardCharsets.ISO_8859_1).strip();
        if (text.equalsIgnoreCase(END)) {
            ended = true;
        } else if (text.indexOf(0) >= 0
                || (header != null
                        && text.chars().filter(letter -> letter == '"').count() % 2 == 1)) {
            sink.leftOut(place(count) + ": this line is no text, or has a quote that is not closed");
        } else if (!text.isEmpty()) {
            waiting.add(new Line(count, bytes));
        }
        if (waiting.size() >= PIECE_LINES) {
            read(sink);
        }
    }

    /** Counts a line that was too long to be held. */
    void skip(String problem, InputSink sink) {
        sink.leftOut(place(++count) + ": " + problem);
    }

    private Origin place(int line) {
        return new Origin(file.toString(), line);
    }

    /** Reads the lines that wait. Until some row has been read, they go on waiting, as they may only need more rows. */
    void read(InputSink sink) {
        if (header == null && !waiting.isEmpty()) {
            findHeader();
        }
        if (header != null && !waiting.isEmpty()) {
            List<Line> lines = new ArrayList<>(waiting);
            waiting.clear();
            read(lines, sink);
        }
        if (waiting.size() >= PIECE_LINES) {
            sink.leftOut(place(waiting.get(0).number) + ": " + waiting.size()
                    + " lines from here on hold no rows with a time and a value");
            waiting.clear();
        }
        if (ended) {
            sink.end();
            ended = false;
        }
    }

    private void findHeader() {
        try {
            reader.headerEnd(tables(waiting)).ifPresent(last -> {
                header = waiting.stream().filter(line -> line.number <= last).toList();
                waiting.removeIf(line -> line.number <= last);
            });
        } catch (BadInputException e) {
            // The lines wait until they are too many.
        }
    }

    private void read(List<Line> lines, InputSink sink) {
        while (!lines.isEmpty()) {
            List<Line> all = Stream.of(requireNonNull(header), context, lines)
                    .flatMap(List::stream)
                    .toList();
            try {
                Set<Integer> wanted = Set.copyOf(reader.read(new Piece(file, tables(all), lines.get(0).number), sink));
                List<Line> kept = all.stream()
                        .filter(line -> wanted.contains(line.number))
                        .toList();
                if (kept.isEmpty()) {
                    waiting.addAll(lines);
                } else {
                    context = List.copyOf(kept.subList(Math.max(0, kept.size() - reader.contextLines()), kept.size()));
                }
                return;
            } catch (BadInputException e) {
                if (!lines.removeIf(line -> line.number == e.line())) {
                    narrowDown(lines, e, sink);
                    return;
                }
                sink.leftOut(String.valueOf(e.getMessage()));
            }
        }
    }

    /** For a fault that names none of the new lines. */
    private void narrowDown(List<Line> lines, BadInputException fault, InputSink sink) {
        if (context.isEmpty()) {
            waiting.addAll(lines);
            if (!complained && lines.size() > 1) {
                complained = true;
                sink.leftOut(String.valueOf(fault.getMessage()));
            }
        } else if (lines.size() == 1) {
            sink.leftOut(place(lines.get(0).number) + ": this row does not go with those before it, as "
                    + fault.getMessage());
        } else {
            read(new ArrayList<>(lines.subList(0, lines.size() / 2)), sink);
            read(new ArrayList<>(lines.subList(lines.size() / 2, lines.size())), sink);
        }
    }

    private List<Table> tables(List<Line> lines) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (Line line : lines) {
            text.writeBytes(line.bytes);
            text.write('\n');
        }
        return TableFile.read(file.toString(), text.toByteArray(), decoding).stream()
                .map(table -> table.with(table.stream()
                        .map(row -> new Row(
                                lines.get(Math.min(lines.size(), Math.max(1, row.line())) - 1).number, row.cells()))
                        .toList()))
                .toList();
    }
}
