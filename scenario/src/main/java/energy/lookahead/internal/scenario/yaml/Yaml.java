package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.files.FileBytes;
import energy.lookahead.internal.marketdata.files.TextDecoding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Turns a YAML or JSON file, in any common encoding, into its top section. Nothing is constructed from tags. */
public final class Yaml {
    private static final int MOST_BYTES = 64 << 20;

    /** A text that is shorter cannot list too many batteries. */
    private static final int SHORT_TEXT = 2 * Workload.MOST_BATTERIES;

    private static final LoadSettings SETTINGS = LoadSettings.builder()
            .setSchema(new CoreSchema())
            .setCodePointLimit(MOST_BYTES)
            .setMaxAliasesForCollections(100_000)
            .build();

    private Yaml() {}

    /** What follows the sign in an option. Only a list, a block or quoted text is YAML, so a path needs no quotes. */
    static Node value(String option, String text) {
        if ("[{\"'".indexOf(text.charAt(0)) < 0) {
            return new ScalarNode(text.equals("null") ? Tag.NULL : Tag.STR, text, ScalarStyle.PLAIN);
        }
        try {
            return new Compose(SETTINGS).composeString(text).orElseThrow();
        } catch (YamlEngineException | StackOverflowError e) {
            throw new BadInputException(
                            option
                                    + ": the value is not valid YAML; write a list like [2h, 4h], and a block like {model: profile}",
                            e)
                    .withPlace(option);
        }
    }

    public static String text(Path file) {
        if (file.toFile().length() > MOST_BYTES) {
            throw new BadInputException(file + " is over the limit of " + (MOST_BYTES >> 20)
                    + " MiB for a scenario; put its batteries into a table, or split it: one run takes at most "
                    + String.format(Locale.ROOT, "%,d", Workload.MOST_BATTERIES) + " batteries");
        }
        String text = TextDecoding.decode(FileBytes.read(file, MOST_BYTES));
        List<String> lines = text.indexOf(TextDecoding.UNREADABLE) < 0
                ? List.of()
                : text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).replaceFirst("(^|\\s)#.*", "").indexOf(TextDecoding.UNREADABLE) >= 0) {
                throw BadInputException.at(
                        file + ", line " + (i + 1), "the encoding of this text is unknown; save the file as UTF-8");
            }
        }
        // A scenario copied from a manual often brings its code fence along.
        return text.contains("```") ? text.replaceAll("(?m)^```\\w*$", "") : text;
    }

    public static Section parse(Path file, String text, FileCache cache) {
        return parse(file, text, cache, new Beginning());
    }

    public static Section parse(Path file, String text, FileCache cache, Beginning beginning) {
        // JSON may be indented with tabs, which YAML refuses; in JSON a raw tab can be nothing but spacing.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;

        List<Node> documents = new ArrayList<>();
        try {
            if (yaml.length() > SHORT_TEXT) {
                requireFewBatteries(
                        file,
                        new org.snakeyaml.engine.v2.api.lowlevel.Parse(SETTINGS)
                                .parseString(yaml.replace('\u00a0', ' ')));
            }
            new Compose(SETTINGS)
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
                .map(node -> Value.of(Source.of(file, cache, beginning), "the scenario", node))
                .filter(value -> !value.isEmpty())
                .toList();
        if (values.isEmpty()) {
            throw new BadInputException(file + " is empty; a scenario needs batteries, and prices or markets");
        }
        if (values.size() > 1) {
            throw values.get(1).error("a second YAML document starts here; a scenario file holds one");
        }
        if (values.get(0).isText()) {
            throw new BadInputException(
                    file + " is not a scenario, which is YAML with the keys prices and batteries; 'lookahead init "
                            + file + "' makes one for a price file");
        }
        return values.get(0).section();
    }

    /** Counts them as they go by, since the tree of a list that is too long would fill the heap first. */
    private static void requireFewBatteries(Path file, Iterable<org.snakeyaml.engine.v2.events.Event> events) {
        int depth = 0;
        int entries = 0;
        String key = "";
        for (var event : events) {
            boolean opens = event instanceof org.snakeyaml.engine.v2.events.CollectionStartEvent;
            if (depth == 1 && event instanceof org.snakeyaml.engine.v2.events.ScalarEvent scalar) {
                key = scalar.getValue();
            } else if (depth == 2
                    && key.equals("batteries")
                    && event instanceof org.snakeyaml.engine.v2.events.NodeEvent) {
                requireFew(file, ++entries);
            }
            depth += opens ? 1 : event instanceof org.snakeyaml.engine.v2.events.CollectionEndEvent ? -1 : 0;
        }
    }

    public static void requireFew(Path file, long batteries) {
        try {
            Workload.requireBatteries(batteries);
        } catch (BadInputException e) {
            throw new BadInputException(file + ": the " + e.getMessage(), e);
        }
    }
}
