package energy.lookahead.internal.marketdata;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder to read from. */
abstract class WithReading {
    Reading read;

    @BeforeEach
    void makeReading(@TempDir Path folder) {
        read = new Reading(folder);
    }
}
