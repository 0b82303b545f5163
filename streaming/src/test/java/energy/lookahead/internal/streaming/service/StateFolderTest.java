package energy.lookahead.internal.streaming.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFolderTest {
    @TempDir
    Path folder;

    @Test
    void instancesThatShareAFolderGetASlotAndAnIdentityEach() {
        try (StateFolder first = StateFolder.claim(folder);
                StateFolder second = StateFolder.claim(folder)) {
            assertThat(List.of(first.path(), second.path())).containsExactly(folder.resolve("0"), folder.resolve("1"));
            assertThat(first.instanceId()).isNotEqualTo(second.instanceId());
        }
    }

    @Test
    void aRestartedInstanceTakesTheIdentityOfTheOneBeforeIt() {
        StateFolder before = StateFolder.claim(folder);
        before.close();

        try (StateFolder after = StateFolder.claim(folder)) {
            assertThat(after.instanceId()).isEqualTo(before.instanceId());
        }
    }

    @Test
    void anIdentityThatACrashLeftEmptyIsMadeAgain() throws IOException {
        Files.createFile(Files.createDirectory(folder.resolve("0")).resolve("instance.id"));

        try (StateFolder claimed = StateFolder.claim(folder)) {
            assertThat(claimed.instanceId()).isNotBlank();
        }
    }

    @Test
    void aFileInPlaceOfTheFolderIsRefusedWithTheOptionToChange() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));

        assertThatThrownBy(() -> StateFolder.claim(file).close()).hasMessageContaining("choose another --state-dir");
    }
}
