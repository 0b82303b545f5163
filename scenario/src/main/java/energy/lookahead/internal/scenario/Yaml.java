package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.table.FileBytes;
import energy.lookahead.internal.marketdata.table.TextDecoding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Turns a YAML or JSON file, in any common encoding, into its top section. Nothing is constructed from tags. */
final class Yaml {
    private static final int MOST_BYTES = 64 << 20;

    private Yaml() {}

    static String text(Path file) {
        String text = TextDecoding.decode(FileBytes.read(file, MOST_BYTES));
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).replaceFirst("(^|\\s)#.*", "").indexOf(TextDecoding.UNREADABLE) >= 0) {
                throw new BadInputException(
                        file + ", line " + (i + 1) + ": the encoding of this text is unknown; save the file as UTF-8");
            }
        }
        // A scenario copied from a manual often brings its code fence along.
        return text.replaceAll("(?m)^```\\w*$", "");
    }

    static Section parse(Path file, String text) {
        // JSON may be indented with tabs, which YAML refuses; in JSON a raw tab can be nothing but spacing.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                .setCodePointLimit(MOST_BYTES)
                .setMaxAliasesForCollections(100_000)
                .build();
        List<Node> documents = new ArrayList<>();
        try {
            new Compose(settings)
                    .composeAllFromString(yaml.replace('\u00a0', ' '))
                    .forEach(documents::add);
        } catch (MarkedYamlEngineException e) {
            String line = e.getProblemMark()
                    .map(mark -> ", line " + (mark.getLine() + 1))
                    .orElse("");
            throw new BadInputException(
                    file + line + ": this is not valid YAML: " + e.getProblem().strip(), e);
        } catch (YamlEngineException | StackOverflowError e) {
            throw new BadInputException(
                    file + " is not a YAML scenario: "
                            + Objects.requireNonNullElse(e.getMessage(), "it nests too deeply"),
                    e);
        }
        List<Value> values = documents.stream()
                .map(node -> Value.of(Source.of(file), "the scenario", node))
                .filter(value -> !value.isEmpty())
                .toList();
        if (values.isEmpty()) {
            throw new BadInputException(file + " is empty; a scenario needs the keys prices and batteries");
        }
        if (values.size() > 1) {
            throw values.get(1).error("a second YAML document starts here; a scenario file holds one");
        }
        if (values.get(0).isText()) {
            throw new BadInputException(
                    file
                            + " is not a scenario, which is YAML with the keys prices and batteries; a price file goes in it as 'prices: {file: ...}'");
        }
        return values.get(0).section();
    }
}
