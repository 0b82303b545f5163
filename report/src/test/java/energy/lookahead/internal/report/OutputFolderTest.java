package energy.lookahead.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.study.files.OutputKind;
import energy.lookahead.internal.study.files.WriteFailedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFolderTest {
    private static final OutputKind OURS = OutputKind.startingWith("result", "ours");
    private static final Map<String, OutputKind> KINDS = Map.of(
            "ledger", OURS,
            "summary", OURS,
            "bids", OURS.with(OutputKind.Presence.OCCASIONAL));

    @TempDir
    Path folder;

    private OutputFolder out() {
        return OutputFolder.at(folder, KINDS, List.of());
    }

    private static void write(Path folder, String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void fillDisk() {
        throw new UncheckedIOException(new IOException("No space left on device"));
    }

    @Test
    void aDiskThatFillsUpLeavesTheEarlierResultsWhole() {
        write(folder, "ledger", "ours, earlier");

        assertThatThrownBy(() -> out().write(staging -> {
                    write(staging, "ledger", "ours, new");
                    new DerivedFiles(staging)
                            .add("summary", OutputFolderTest::fillDisk)
                            .write();
                }))
                .isInstanceOf(WriteFailedException.class)
                .hasMessageContaining("its disk is full");

        assertThat(folder.toFile().list()).containsExactly("ledger");
        assertThat(folder.resolve("ledger")).hasContent("ours, earlier");
    }

    @Test
    void aFileThatFailsHalfwayIsRemovedAndTheFilesAfterItAreStillWritten() {
        assertThatThrownBy(() -> out().write(staging -> new DerivedFiles(staging)
                        .add("summary", () -> {
                            write(staging, "summary", "ou");
                            throw new IllegalStateException("a fault");
                        })
                        .add("bids", () -> write(staging, "bids", "ours"))
                        .write()))
                .hasMessageContaining("summary could not be made");

        assertThat(folder.toFile().list()).containsExactly("bids");
    }

    @ParameterizedTest
    @CsvSource({"ours, false", "mine, true"})
    void anOccasionalFileThatIsNotWrittenAgainIsRemovedUnlessItIsTheUsers(String content, boolean stays) {
        write(folder, "bids", content);

        out().write(staging -> write(staging, "ledger", "ours"));

        assertThat(Files.exists(folder.resolve("bids"))).isEqualTo(stays);
    }

    @Test
    void aUsersFileThatAppearsDuringTheRunIsNotReplacedAndNoResultIsMovedIn() {
        OutputFolder out = out();
        write(folder, "summary", "mine");

        assertThatThrownBy(() -> out.write(staging -> {
                    write(staging, "ledger", "ours");
                    write(staging, "summary", "ours");
                }))
                .hasMessageContaining("summary is not an earlier result");

        assertThat(folder.toFile().list()).containsExactly("summary");
        assertThat(folder.resolve("summary")).hasContent("mine");
    }

    @Test
    void aFolderBelowAFileIsRefusedBeforeAnyWork() {
        write(folder, "file", "mine");

        assertThatThrownBy(() -> OutputFolder.at(folder.resolve("file/out"), KINDS, List.of()))
                .hasMessageContaining("is not a writable folder");
    }
}
