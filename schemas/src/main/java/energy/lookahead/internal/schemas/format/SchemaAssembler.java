package energy.lookahead.internal.schemas.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.idl.IdlReader;

/**
 * A step of the build, which the jar leaves out. From version 3 on, a version's types are defined once, in {@code vN.avdl}.
 * Each record there with a {@code format} annotation becomes {@code FORMAT.vN.avsc}, which holds all the types that it uses.
 */
public final class SchemaAssembler {
    private SchemaAssembler() {}

    /** Takes the folder of the IDL files, and the folder to write to. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        for (int version = 3; version <= Versions.newest(); version++) {
            Path source = Path.of(arguments[0], "v" + version + ".avdl");
            for (Schema type : new IdlReader().parse(source).getNamedSchemas().values()) {
                String format = type.getProp("format");
                if (format != null) {
                    writeIfChanged(
                            folder.resolve(format + ".v" + version + ".avsc"),
                            SchemaFormatter.format("json/pretty", type) + "\n");
                }
            }
        }
    }

    /** A newer file would make Maven pack the jar again, and then compile every module that uses it. */
    private static void writeIfChanged(Path file, String text) throws IOException {
        if (!Files.exists(file) || !Files.readString(file).equals(text)) {
            Files.writeString(file, text);
        }
    }
}
