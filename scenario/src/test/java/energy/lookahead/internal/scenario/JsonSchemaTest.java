package energy.lookahead.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.triggers.TriggerKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JsonSchemaTest {
    private static final Path FILE = Path.of(System.getProperty("lookahead.root"), "docs", "scenario.schema.json");

    private final JsonSchema schema = new JsonSchema(ScenarioFile.KEYS);

    @Test
    void theFileIsWhatTheDeclarationsGive() throws IOException {
        if (Boolean.getBoolean("writeSchema")) {
            Files.writeString(FILE, schema.text());
        }
        assertThat(Files.readString(FILE))
                .as("%s; run this test with -DwriteSchema to write it again", FILE)
                .isEqualToNormalizingNewlines(schema.text());
    }

    @Test
    void everyTriggerOfTheControllerIsDeclared() {
        assertThat(schema.blocks().get("trigger").names())
                .isEqualTo(Stream.of(TriggerKind.values()).map(TriggerKind::key).toList());
    }
}
