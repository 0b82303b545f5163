package energy.lookahead.internal.cli;

import energy.lookahead.internal.streaming.service.StreamsService;
import energy.lookahead.internal.study.files.Scratch;
import energy.lookahead.internal.study.files.WriteFailedException;
import java.util.stream.Stream;

/** Libraries unpack their native code into the temporary folder, and leave it there after {@code kill -9}. */
final class NativeLitter {
    private NativeLitter() {}

    /** Points the compressors at a folder of this process. Making it removes the folders of dead ones. */
    static void contain() {
        try {
            String folder = Scratch.temporary().path().toString();
            Stream.of("org.xerial.snappy.tempdir", "ZstdTempFolder", StreamsService.NATIVE_FOLDER)
                    .forEach(key -> System.getProperties().putIfAbsent(key, folder));
        } catch (WriteFailedException e) {
            // A command that needs the temporary folder says so itself.
        }
    }
}
