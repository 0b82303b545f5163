package energy.lookahead.internal.report.html;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins ES modules into one script, because a report is a single file and can load no others. Each module keeps its own
 * scope and runs once, after those that it imports. Only {@code import { a, b } from './x.js';}, {@code export const a}
 * and {@code export function a} are allowed, since these mean the same when the exports are copied.
 */
final class ScriptLinker {
    private static final Pattern IMPORT =
            Pattern.compile("(?m)^import (\\{(?:\\s*\\w+,)*\\s*\\w*\\s*}) from '(\\.[^']+)';");
    private static final Pattern EXPORT = Pattern.compile("(?m)^export (?=(?:const|function) (\\w+))");
    private static final Pattern OTHER_FORM = Pattern.compile("(?m)^(import|export)\\b.*");

    private ScriptLinker() {}

    /** {@code sources} gives the text of a module by its path, such as {@code run/report.js}. */
    static String link(String entry, UnaryOperator<String> sources) {
        Map<String, String> linked = new LinkedHashMap<>();
        add(entry, List.of(), sources, linked);
        return "const $modules = {};\n" + String.join("", linked.values());
    }

    private static void add(
            String path, List<String> importers, UnaryOperator<String> sources, Map<String, String> linked) {
        if (importers.contains(path)) {
            throw new IllegalStateException(path + " imports itself through " + importers);
        } else if (linked.containsKey(path)) {
            return;
        }
        List<String> chain = new ArrayList<>(importers);
        chain.add(path);
        String source = IMPORT.matcher(sources.apply(path)).replaceAll(found -> {
            String imported = URI.create(path).resolve(found.group(2)).toString();
            add(imported, chain, sources, linked);
            return "const $1 = \\$modules['" + imported + "'];";
        });
        List<String> exports =
                EXPORT.matcher(source).results().map(found -> found.group(1)).toList();
        String body = EXPORT.matcher(source).replaceAll("");
        Matcher other = OTHER_FORM.matcher(body);
        if (other.find()) {
            throw new IllegalStateException(path + " has an import or export that cannot be linked: " + other.group());
        }
        linked.put(
                path,
                "$modules['%s'] = (() => {\n%s\nreturn { %s };\n})();\n"
                        .formatted(path, body, String.join(", ", exports)));
    }
}
