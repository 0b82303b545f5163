package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Yaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells a user who gave prices or a recording in the place of a scenario what to do with them. */
final class WrongFile {
    private static final Pattern DATA = Pattern.compile("(?i).*\\.(csv|tsv|txt|xlsx?|xml|zip|gz|parquet|json)");

    private WrongFile() {}

    /** The top section of a scenario, whose keys are among {@code keys} if it is one. */
    static Section topOf(Path file, List<String> keys) {
        String name = String.valueOf(file.getFileName());
        boolean json = name.toLowerCase(Locale.ROOT).endsWith(".json");
        String text = null;
        try {
            text = Yaml.text(file);
            Section top = Yaml.parse(file, text);
            if (!DATA.matcher(name).matches()
                    || keys.stream().anyMatch(top::has)
                    || top.values().isEmpty()) {
                return top;
            }
        } catch (BadInputException e) {
            if (name.endsWith(".avro") && Files.isRegularFile(file)) {
                throw new BadInputException(
                        file + " looks like a recording, not a scenario; run it with: lookahead replay " + file, e);
            }
            boolean meantAsScenario = text == null ? json : text.isBlank() || text.contains("batteries");
            if (!DATA.matcher(name).matches()
                    || meantAsScenario
                    || !Files.isRegularFile(file)
                    || !Files.isReadable(file)) {
                throw e;
            }
        }
        throw new BadInputException(
                file + " looks like data, and is not a scenario; make one for it with: lookahead init " + file
                        + " > scenario.yaml");
    }
}
