package energy.lookahead.internal.report.html;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Derives the TypeScript types of the pages' data from the Java records, so that a script cannot read a field that is gone. */
class DataTypesTest {
    private static final Path FILE = Path.of("src/types/data.ts");
    private static final List<String> PAGES = List.of(
            "run.RunReport$Data",
            "compare.ComparisonReport$Data",
            "sweep.SweepReport$Data",
            "invest.InvestmentReport$Data",
            "web.LiveRun$View");
    private static final String HEADING = """
            // The data that Java gives the pages. DataTypesTest writes this file from the records, whose Javadoc has the meanings.
            // Times are epoch milliseconds, and durations are hours.
            """;

    private final SortedMap<String, String> declarations = new TreeMap<>();

    @Test
    void theScriptsAreCheckedAgainstTheRecordsThatJavaSends() throws IOException, ClassNotFoundException {
        for (String page : PAGES) {
            declare(Class.forName("energy.lookahead.internal.report." + page));
        }
        String types = HEADING + String.join("", declarations.values());
        if (Boolean.getBoolean("writeTypes")) {
            Files.writeString(FILE, types);
        }

        assertThat(Files.readString(FILE))
                .as("%s, which this test writes again if it is run with -DwriteTypes", FILE)
                .isEqualTo(types);
    }

    /** Returns the record's name in TypeScript, which for {@code RunReport.Data} is {@code RunReportData}. */
    private String declare(Class<?> record) {
        String name = record.getName().replaceAll(".*\\.|\\$", "");
        String fields = Arrays.stream(record.getRecordComponents())
                .map(field -> "  " + field.getName() + ": " + typeOf(field.getAnnotatedType()) + ";\n")
                .collect(joining());
        declarations.put(name, "\ninterface " + name + " {\n" + fields + "}\n");
        return name;
    }

    private String typeOf(AnnotatedType type) {
        return withoutNull(type) + (type.isAnnotationPresent(Nullable.class) ? " | null" : "");
    }

    private String withoutNull(AnnotatedType type) {
        if (type instanceof AnnotatedArrayType array) {
            return arrayOf(array.getAnnotatedGenericComponentType());
        }
        if (type instanceof AnnotatedParameterizedType generic
                && generic.getType() instanceof ParameterizedType collection) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            return Map.class.isAssignableFrom((Class<?>) collection.getRawType())
                    ? "Record<string, " + typeOf(arguments[1]) + ">"
                    : arrayOf(arguments[0]);
        }
        Class<?> plain = (Class<?>) type.getType();
        if (plain.isRecord()) {
            return declare(plain);
        } else if (plain == String.class || plain.isEnum()) {
            return "string";
        } else if (plain == boolean.class || plain == Boolean.class) {
            return "boolean";
        } else if (plain.isPrimitive()
                || Number.class.isAssignableFrom(plain)
                || plain == Instant.class
                || plain == Duration.class) {
            return "number";
        }
        throw new AssertionError("a page's data holds a " + plain.getName() + ", which has no TypeScript type yet");
    }

    private String arrayOf(AnnotatedType element) {
        String type = typeOf(element);
        return (type.endsWith("| null") ? "(" + type + ")" : type) + "[]";
    }
}
