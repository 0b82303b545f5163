package energy.lookahead.internal.scenario;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.scenario.yaml.Beginning;
import energy.lookahead.internal.scenario.yaml.FileCache;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Source;
import energy.lookahead.internal.scenario.yaml.Yaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A scenario whose keys are not yet looked at.
 *
 * @param changedInputs warnings, if it is a resolved one
 * @param isFile whether it was read from {@code file}
 */
record ScenarioText(Path file, String text, Section top, List<Notice> changedInputs, boolean isFile) {
    private static final Pattern DATA = Pattern.compile("(?i).*\\.(csv|tsv|txt|xlsx?|xml|zip|gz|parquet|json)");

    static ScenarioText of(Path file, String text, boolean isFile) {
        return of(file, text, isFile, new Beginning());
    }

    static ScenarioText of(Path file, String text, boolean isFile, Beginning beginning) {
        return new ScenarioText(
                file, text, Yaml.parse(file, text, new FileCache(), beginning), Fingerprints.changes(text), isFile);
    }

    /** For another reading, which shares with this one only what files were read as. */
    ScenarioText again() {
        Source source = top.self().source();
        return new ScenarioText(
                file, text, Yaml.parse(file, text, source.cache(), source.beginning()), changedInputs, isFile);
    }

    static ScenarioText read(Path file) {
        return read(file, new Beginning());
    }

    /** Tells a user who gave prices or a recording in its place what to do with them. */
    static ScenarioText read(Path file, Beginning beginning) {
        String name = String.valueOf(file.getFileName());
        boolean namedLikeData = DATA.matcher(name).matches();
        String text = null;
        try {
            text = Yaml.text(file);
            ScenarioText read = of(file, text, true, beginning);
            if (!namedLikeData
                    || read.top.values().isEmpty()
                    || ScenarioFile.KEYS.names().stream().anyMatch(read.top::has)) {
                return read;
            }
        } catch (BadInputException e) {
            if (name.endsWith(".avro") && Files.isRegularFile(file)) {
                throw new BadInputException(
                        file + " looks like a recording, not a scenario; run it with: lookahead replay " + file, e);
            }
            boolean meantAsScenario =
                    text == null ? name.endsWith(".json") : text.isBlank() || text.contains("batteries");
            if (!namedLikeData || meantAsScenario || !Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw e;
            }
        }
        throw new BadInputException(
                file + " looks like data, and is not a scenario; make one for it with: lookahead init " + file
                        + " > scenario.yaml");
    }

    String title() {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
