package energy.lookahead.internal.study.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputKindTest {
    private static final OutputKind TABLE = OutputKind.table(List.of("a", "b", "c", "d", "e", "f", "added"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,c,d,e,f,added | true
            a,b,c,d,e,f       | true
            a,b,c,d,e,other   | false
            x,a,b,c,d,e,f     | false
            """)
    void aTableOfAnyReleaseIsKnownByItsFirstSixColumns(String header, boolean earlier) throws IOException {
        assertThat(TABLE.isEarlier(Files.writeString(folder.resolve("t.csv"), header), List.of()))
                .isEqualTo(earlier);
    }

    @Test
    void anAbsentOrEmptyFileIsNoObstacleAndNoEarlierOutput() throws IOException {
        for (Path file : List.of(folder.resolve("absent"), Files.createFile(folder.resolve("empty")))) {
            assertThat(TABLE.obstacle(file, List.of())).isEmpty();
            assertThat(TABLE.isEarlier(file, List.of())).isFalse();
        }
    }

    @Test
    void anEarlierOutputThatIsAnInputUnderAnotherNameIsNotReplaced() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "a,b,c,d,e,f");

        assertThat(TABLE.obstacle(file, List.of(Files.createLink(folder.resolve("link"), file))))
                .contains(" is an input of this command");
    }

    @Test
    void aFolderOrABrokenLinkIsNotReplaced() throws IOException {
        assertThat(TABLE.obstacle(folder, List.of())).contains(" is a folder");
        assertThat(TABLE.obstacle(
                        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("absent")), List.of()))
                .contains(" is not an ordinary file");
    }
}
