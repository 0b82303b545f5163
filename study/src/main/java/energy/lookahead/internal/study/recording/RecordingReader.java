package energy.lookahead.internal.study.recording;

import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.publisher.ActivationTicks;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.schemas.format.ReservedValueException;
import energy.lookahead.internal.schemas.format.Versions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads a recording as a feed. Whatever is wrong with the file is a {@link BadInputException} that names the place. */
public final class RecordingReader {
    private final Path file;
    private final DataFileReader<RecordingEntry> container;
    private final int version;

    /** For a file that another tool has rewritten with a schema of its own. */
    private final @Nullable GenericDatumReader<Object> resolver;

    private String place = "its header";
    private int nextInterval;

    private RecordingReader(Path file) {
        this.file = file;
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + (Files.exists(file) ? " is not a file" : " does not exist"));
        }
        try {
            container = new DataFileReader<>(file.toFile(), new EntryReader());
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    file + " is not a recording, or is cut off within its header; make one with 'run --record FILE'",
                    e);
        }
        version = version();
        Schema expected = RecordingEntry.FORMAT.schema(version);
        resolver = container.getSchema().equals(expected)
                ? null
                : new GenericDatumReader<>(container.getSchema(), expected);
    }

    /** The file stays open until the last boundary has been read. */
    public static Feed open(Path file) {
        RecordingReader reader = new RecordingReader(file);
        List<RunStarted> shards = reader.shards();
        return new Feed(
                shards,
                ActivationTicks.of(shards.get(0).settings(), reader::tick),
                Provenance.of(reader.container::getMetaString));
    }

    /** Reads the shards' starts and the first so many boundaries, of a recording that need not be complete. */
    static void forEachEntry(Path file, int ticks, Consumer<RecordingEntry> action) {
        RecordingReader reader = new RecordingReader(file);
        reader.shards().forEach(shard -> action.accept(new RecordingEntry(shard, null)));
        for (int i = 0; i < ticks; i++) {
            action.accept(new RecordingEntry(null, reader.tick()));
        }
        reader.close();
    }

    /** Reads the whole file, so that damage shows before a replay starts, and returns it used up. */
    public static Feed check(Path file) {
        Feed feed = open(file);
        feed.drain();
        return feed;
    }

    private int version() {
        String stated = container.getMetaString(RecordingEntry.VERSION_KEY);
        if (stated == null || !stated.matches("[1-9]\\d{0,8}")) {
            throw refusal("is an Avro file, but not a recording");
        }
        int number = Integer.parseInt(stated);
        if (number > Versions.newest()) {
            throw refusal("is a recording of version " + number + ", and this release reads up to version "
                    + Versions.newest() + "; upgrade Lookahead to replay it");
        }
        return number;
    }

    private List<RunStarted> shards() {
        List<RunStarted> shards = new ArrayList<>();
        do {
            RunStarted shard = entry().shard();
            if (shard == null) {
                throw damaged("the start of shard " + shards.size() + " is missing");
            }
            shards.add(shard);
            place = "the start of shard " + (shards.size() - 1);
        } while (shards.size() < shards.get(0).shards());
        return shards;
    }

    private Tick tick() {
        Tick tick = entry().tick();
        if (tick == null || tick.interval() != nextInterval || (tick.observed() == null) != (nextInterval == 0)) {
            throw damaged("interval " + nextInterval + " should follow");
        }
        nextInterval++;
        place = "interval " + tick.interval() + ", " + tick.time();
        if (tick.last()) {
            close();
        }
        return tick;
    }

    private RecordingEntry entry() {
        try {
            return container.next();
        } catch (NoSuchElementException e) {
            throw damaged("it ends before the run does");
        } catch (ReservedValueException e) {
            throw refusal(e.getMessage() + "; upgrade Lookahead to replay it");
        } catch (RuntimeException e) {
            throw damaged(e instanceof BadInputException ? String.valueOf(e.getMessage()) : "its bytes do not decode");
        }
    }

    private BadInputException damaged(String problem) {
        return refusal("is truncated or damaged after " + place + " (byte " + container.previousSync() + "): " + problem
                + "; copy or record it again");
    }

    private BadInputException refusal(String problem) {
        close();
        return new BadInputException(file + " " + problem);
    }

    private void close() {
        try {
            container.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class EntryReader implements DatumReader<RecordingEntry> {
        @Override
        public void setSchema(Schema written) {
            // It is read from the container, once the version is known.
        }

        @Override
        public RecordingEntry read(RecordingEntry reuse, Decoder in) throws IOException {
            return RecordingEntry.FORMAT.decodeBare(version, resolver == null ? in : resolved(resolver, in));
        }

        private Decoder resolved(GenericDatumReader<Object> reader, Decoder in) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new GenericDatumWriter<>(reader.getExpected())
                    .write(reader.read(null, in), EncoderFactory.get().directBinaryEncoder(bytes, null));
            return DecoderFactory.get().binaryDecoder(bytes.toByteArray(), null);
        }
    }
}
