package energy.lookahead.internal.study.recording;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.schemas.AmendmentRequest;
import energy.lookahead.internal.schemas.format.Versions;
import energy.lookahead.internal.study.files.OutputKind;
import energy.lookahead.internal.study.files.Scratch;
import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;

/** Writes a recording beside its file, and moves it into place with the last boundary. Closed earlier, it leaves nothing. */
public final class RecordingWriter implements AutoCloseable {
    private static final OutputKind KIND = new OutputKind(
            "recording", Pattern.compile("(?s)\\AObj\\x01.*?" + Pattern.quote(RecordingEntry.VERSION_KEY)));

    private final Runnable requireReplaceable;
    private final Path file;
    private final Path folder;
    private final Scratch staging;
    private DataFileWriter<Object> container = new DataFileWriter<>(new GenericDatumWriter<>());
    private Provenance provenance = Provenance.UNKNOWN;
    private int version;

    /** Checks at once, before any work is done, that the file, which {@code option} names, can and may be written. */
    public RecordingWriter(Path file, Collection<Path> inputs, String option) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder; name a file for the recording, such as run.avro");
        }
        requireReplaceable = () -> KIND.requireReplaceable(file, inputs, option);
        requireReplaceable.run();
        this.file = file;
        folder = requireNonNull(file.toAbsolutePath().getParent());
        try {
            staging = Scratch.within(Files.isDirectory(folder) ? folder : Files.createDirectories(folder));
        } catch (IOException e) {
            throw new BadInputException("the recording cannot be written to " + file + ": " + Causes.reason(e), e);
        }
    }

    /** The same feed, recorded as it is read. */
    public Feed recording(Feed feed) {
        return feed.observedBy(begin(feed));
    }

    /** Writes the feed's start, in the oldest version that can express it, and returns the sink for its ticks. Call it once. */
    public Consumer<Tick> begin(Feed feed) {
        provenance = feed.provenance();
        create(Versions.oldestFor(feed.shards()));
        feed.shards().forEach(shard -> append(new RecordingEntry(shard, null)));
        return tick -> {
            if (version < AmendmentRequest.VERSION && !tick.news().isEmpty()) {
                rewriteIn(AmendmentRequest.VERSION, tick.interval());
            }
            append(new RecordingEntry(null, tick));
        };
    }

    private Path staged() {
        return staging.path().resolve(file.getFileName());
    }

    private void create(int formatVersion) {
        version = formatVersion;
        provenance.labels().forEach(container::setMeta);
        try {
            // Snappy blocks carry a checksum, so damage cannot pass for other prices.
            container
                    .setCodec(CodecFactory.snappyCodec())
                    .setMeta(RecordingEntry.VERSION_KEY, version)
                    .create(RecordingEntry.FORMAT.schema(version), staged().toFile());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** A file has one schema, and only an amendment shows that the run needs a later one. So what is written so far is written again. */
    private void rewriteIn(int later, int ticks) {
        try {
            container.close();
            Path earlier = Files.move(staged(), staged().resolveSibling(file.getFileName() + ".earlier"));
            container = new DataFileWriter<>(new GenericDatumWriter<>());
            create(later);
            RecordingReader.forEachEntry(earlier, ticks, this::append);
            Files.delete(earlier);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void append(RecordingEntry entry) {
        try {
            container.appendEncoded(ByteBuffer.wrap(RecordingEntry.FORMAT.encodeBare(version, entry)));
            Tick tick = entry.tick();
            if (tick != null && tick.last()) {
                container.close();
                requireReplaceable.run();
                staging.moveTo(folder, List.of(file.getFileName()));
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private WriteFailedException failure(IOException cause) {
        return WriteFailedException.in(folder, "the recording " + file.getFileName(), cause);
    }

    @Override
    public void close() {
        try (staging) {
            container.close();
        } catch (IOException e) {
            // Only a recording that is being given up is still open.
        }
    }
}
