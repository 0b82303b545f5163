package energy.lookahead.internal.schemas.format;

import energy.lookahead.internal.core.events.RunStarted;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/**
 * Takes the place of the product's catalogue in {@code NextVersionIT}. It has a version 4 that adds a field to every
 * format, and that a run needs if it has a strategy named {@code next}.
 */
public final class Versions {
    private static final String REMARK = "only version 4 can say this";

    private Versions() {}

    public static int newest() {
        return 4;
    }

    public static int oldestFor(List<RunStarted> shards) {
        return shards.stream()
                        .flatMap(shard -> shard.pairs().stream())
                        .anyMatch(pair -> pair.strategy().name().equals("next"))
                ? 4
                : shards.get(0).settings().markets().isOne() ? 1 : 2;
    }

    static <T> List<Edition<T>> editions(String format, Codec<T> codec) {
        Codec<T> grown = new Codec<>(
                (value, out) -> {
                    codec.write(value, out);
                    if (out.version() >= 4) {
                        out.text(REMARK);
                    }
                },
                in -> {
                    T value = codec.read(in);
                    if (in.version() >= 4 && !in.text().equals(REMARK)) {
                        throw new IOException("the new field is wrong");
                    }
                    return value;
                });
        List<Edition<T>> real = Stream.of(1, 2, 3)
                .flatMap(version -> Edition.load(format, version, grown).stream())
                .toList();
        return Stream.concat(
                        real.stream(),
                        Stream.of(new Edition<>(
                                4, () -> withRemark(real.get(real.size() - 1).schema()), grown)))
                .toList();
    }

    private static Schema withRemark(Schema old) {
        return Schema.createRecord(
                old.getName(),
                old.getDoc(),
                old.getNamespace(),
                false,
                Stream.concat(
                                old.getFields().stream().map(field -> new Schema.Field(field, field.schema())),
                                Stream.of(new Schema.Field("remark", Schema.create(Schema.Type.STRING), "New.", "")))
                        .toList());
    }
}
