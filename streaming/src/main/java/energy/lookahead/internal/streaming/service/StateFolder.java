package energy.lookahead.internal.streaming.service;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * One instance's place in a state folder. Instances that share a folder each lock the first free slot, and a slot keeps
 * its identity, so that a restarted instance takes over at once from the one that died there.
 */
record StateFolder(Path path, String instanceId, FileChannel lock) implements AutoCloseable {
    static StateFolder claim(Path parent) {
        try {
            for (int slot = 0; ; slot++) {
                Path path = Files.createDirectories(parent.resolve(String.valueOf(slot)));
                FileChannel lock = FileChannel.open(
                        path.resolve("instance.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (tryLock(lock)) {
                    return new StateFolder(path, identity(path.resolve("instance.id")), lock);
                }
                lock.close();
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "state cannot be kept in " + parent + " (" + Causes.reason(e) + "); choose another --state-dir", e);
        }
    }

    private static boolean tryLock(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static String identity(Path file) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.writeString(file, UUID.randomUUID().toString());
        }
        return Files.readString(file).strip();
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
