package energy.lookahead.internal.cli.broker;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import energy.lookahead.internal.study.files.Folders;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/** The folder in which a broker keeps its data. */
final class DataFolder {
    /** Kafka writes the second of these last, and takes it as proof of a whole folder. */
    private static final String METADATA = "__cluster_metadata-0";

    private static final String IDENTITY = "meta.properties";

    /** Stands in the folder while it is formatted, so that what a kill leaves of that is known to be ours. */
    private static final String FORMATTING = ".formatting";

    private DataFolder() {}

    /** Formats the folder if it is new. Returns whether a broker may have run on it before. */
    static boolean prepare(Path folder, int nodeId, String clusterId) {
        if (Files.exists(folder.resolve(IDENTITY))) {
            requireUnused(folder);
            return true;
        }
        String[] present = folder.toFile().list();
        if (!Files.exists(folder.resolve(FORMATTING))
                && (present == null
                        ? Files.exists(folder)
                        : Arrays.stream(present).anyMatch(name -> !name.startsWith(".")))) {
            throw new BadInputException(
                    folder + " holds something other than a broker's data; give --data a new or empty folder");
        }
        try {
            Path sign = Files.write(Files.createDirectories(folder).resolve(FORMATTING), new byte[0]);
            Folders.delete(folder.resolve(METADATA));
            KafkaNode.format(folder, nodeId, clusterId);
            Files.delete(sign);
            return false;
        } catch (Exception e) {
            throw new BadInputException(
                    "a broker's data cannot be kept in " + folder + ": " + Causes.reason(e) + "; choose another --data",
                    e);
        }
    }

    /** Kafka takes this lock itself, but only after a second node has begun to write to the first one's metadata. */
    private static void requireUnused(Path folder) {
        try (FileChannel lock =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new BadInputException(
                        "another broker is using " + folder + "; stop it, or choose another --data");
            }
        } catch (IOException e) {
            throw new BadInputException("the broker's data in " + folder + " cannot be opened: " + Causes.reason(e), e);
        }
    }
}
