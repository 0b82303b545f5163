package energy.lookahead.internal.study.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A temporary folder. It goes when it is closed or the process exits. After {@code kill -9}, it goes when the next one is made
 * in the same place: its owner holds a lock, which the system lets go of however the owner ends.
 */
public final class Scratch implements AutoCloseable {
    private static final String OWNER = "owner.lock";
    private static final String FILES = "files";

    /** Written only under the lock, so a folder that is still being made is never taken for a dead one. */
    private static final byte[] MARK = "A temporary folder of Lookahead.\n".getBytes(UTF_8);

    /** By name. To open the lock file of one of these a second time, and close it, would give the lock away. */
    private static final Map<Path, Scratch> OPEN = new ConcurrentHashMap<>();

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Scratch::closeAll));
        } catch (IllegalStateException shuttingDown) {
            // The next start removes what is left.
        }
    }

    private final Path root;
    private final FileChannel lock;

    private Scratch(Path root) throws IOException {
        this.root = root;
        lock = FileChannel.open(root.resolve(OWNER), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** The system's folder for temporary files. */
    public static Path systemFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    public static Scratch temporary() {
        try {
            return in(systemFolder(), "lookahead-");
        } catch (IOException e) {
            throw WriteFailedException.inTemporaryFolder(e);
        }
    }

    /** A hidden one, for files that will be moved into {@code folder} once they are whole. */
    public static Scratch within(Path folder) throws IOException {
        return in(folder, ".unfinished-");
    }

    private static synchronized Scratch in(Path parent, String prefix) throws IOException {
        removeOrphans(parent, prefix);
        Path root = Files.createTempDirectory(parent, prefix);
        try {
            Scratch scratch = new Scratch(root);
            OPEN.put(root.getFileName(), scratch);
            scratch.claim();
            return scratch;
        } catch (IOException e) {
            Folders.delete(root);
            throw e;
        }
    }

    private void claim() throws IOException {
        Files.createDirectory(path());
        try {
            lock.lock();
        } catch (IOException noLocksHere) {
            // Unmarked, the folder is never taken for an orphan.
            return;
        }
        lock.write(ByteBuffer.wrap(MARK));
    }

    private static void removeOrphans(Path parent, String prefix) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, prefix + "[0-9]*")) {
            for (Path folder : folders) {
                if (!OPEN.containsKey(folder.getFileName()) && isOrphan(folder)) {
                    remove(folder);
                }
            }
        } catch (IOException | DirectoryIteratorException unlisted) {
            // Litter is no reason to fail a command.
        }
    }

    private static boolean isOrphan(Path folder) {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                || !Files.isRegularFile(folder.resolve(OWNER), LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (FileChannel owner =
                FileChannel.open(folder.resolve(OWNER), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return owner.tryLock() != null
                    && Arrays.equals(Channels.newInputStream(owner).readNBytes(MARK.length + 1), MARK);
        } catch (IOException | OverlappingFileLockException someoneElses) {
            return false;
        }
    }

    /** The mark goes last, so that a removal that is cut short is taken up again. */
    private static void remove(Path root) {
        Folders.delete(root.resolve(FILES));
        Folders.delete(root);
    }

    /** For a process that is about to halt. */
    public static void closeAll() {
        OPEN.values().forEach(Scratch::close);
    }

    public Path path() {
        return root.resolve(FILES);
    }

    /** Moves these of its files into {@code folder}. An exit waits until all have been moved. */
    public synchronized void moveTo(Path folder, List<Path> names) throws IOException {
        for (Path name : names) {
            Files.move(path().resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public synchronized void close() {
        Folders.delete(path());
        try {
            lock.close();
        } catch (IOException e) {
            // It held nothing.
        }
        remove(root);
        OPEN.remove(root.getFileName());
    }
}
