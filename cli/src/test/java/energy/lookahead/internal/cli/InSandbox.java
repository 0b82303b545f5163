package energy.lookahead.internal.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a sandbox. */
abstract class InSandbox {
    Sandbox box;

    @BeforeEach
    void makeSandbox(@TempDir Path folder) {
        box = new Sandbox(folder);
    }
}
