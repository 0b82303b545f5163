package energy.lookahead.internal.study.files;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Removes scratch folders. */
public final class Folders {
    private Folders() {}

    /** Deletes as much as it can, and follows no links. A leftover scratch file is no reason to fail a run. */
    public static void delete(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        if (children != null) {
            Arrays.stream(children).map(File::toPath).forEach(Folders::delete);
        }
        var unused = path.toFile().delete();
    }
}
