package energy.lookahead.internal.cli.sandbox;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a sandbox. That of a failed test stays, with what its processes printed. */
public abstract class InSandbox {
    public Sandbox box;

    @BeforeEach
    void makeSandbox(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) {
        box = new Sandbox(folder);
    }
}
