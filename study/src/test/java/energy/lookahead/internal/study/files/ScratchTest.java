package energy.lookahead.internal.study.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
    private static final String MARK = "A temporary folder of Lookahead.\n";

    @TempDir
    Path folder;

    @Test
    void closingRemovesAllButTheFilesThatWereMovedOut() throws IOException {
        try (Scratch scratch = Scratch.within(folder)) {
            Files.createFile(scratch.path().resolve("whole"));
            Files.createFile(scratch.path().resolve("unfinished"));
            scratch.moveTo(folder, List.of(Path.of("whole")));
        }

        assertThat(folder.toFile().list()).containsExactly("whole");
    }

    @Test
    void theNextScratchRemovesThatOfAKilledProcessButNoFolderThatMerelyLooksLikeOne() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve(".unfinished-1")).resolve("owner.lock"), MARK);
        Files.writeString(Files.createDirectory(folder.resolve(".unfinished-2")).resolve("owner.lock"), "mine");
        Files.createDirectory(folder.resolve(".unfinished-3"));

        Scratch.within(folder).close();

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".unfinished-2", ".unfinished-3");
    }

    @Test
    void aScratchThatIsStillOpenOutlivesTheNextOne() throws IOException {
        try (Scratch first = Scratch.within(folder)) {
            Scratch.within(folder).close();

            assertThat(first.path()).isDirectory();
        }
    }

    @Test
    void closingFollowsNoLinkOutOfTheScratch() throws IOException {
        Path own = Files.createDirectory(folder.resolve("own"));
        Path kept = Files.createFile(own.resolve("kept"));

        try (Scratch scratch = Scratch.within(folder)) {
            Files.createSymbolicLink(scratch.path().resolve("link"), own);
        }

        assertThat(kept).exists();
    }
}
