package energy.lookahead.internal.scenario.yaml;

import energy.lookahead.internal.core.text.BadInputException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * One {@code KEY=VALUE} that overrides a scenario. It is handed down as the scenario is read, since only the reader knows
 * what a short form stands for and what an entry is called.
 *
 * @param option as the user wrote it
 * @param path the part of the dotted key that is still to be followed
 */
public record Assignment(String option, String path, Node node) {

    public static Assignment parse(String flag, String text) {
        String option = flag + " " + text;
        int sign = text.indexOf('=');
        String key = sign < 0 ? "" : text.substring(0, sign).strip();
        if (key.isEmpty() || key.startsWith(".") || key.endsWith(".") || key.contains("..")) {
            throw new BadInputException(
                            option + " must be KEY=VALUE with a dotted key, such as batteries.capacity_mwh=40")
                    .withPlace(option);
        }
        String value = text.substring(sign + 1).strip();
        if (value.isEmpty()) {
            throw new BadInputException(option + " has no value; give it one, or null to remove the key")
                    .withPlace(option);
        }
        return new Assignment(option, key, Yaml.value(option, value));
    }

    /** The next key on its path. */
    public String head() {
        return path.split("\\.", 2)[0];
    }

    /** What is left of it beyond this start of its path. */
    public Assignment past(String start) {
        return new Assignment(option, path.substring(Math.min(path.length(), start.length() + 1)), node);
    }

    public boolean hasArrived() {
        return path.isEmpty();
    }

    public boolean removes() {
        return hasArrived() && node.getTag().equals(Tag.NULL);
    }

    public BadInputException error(String problem) {
        return BadInputException.at(option, problem);
    }
}
