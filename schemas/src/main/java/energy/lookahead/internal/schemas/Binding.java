package energy.lookahead.internal.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads one Java type as one Avro schema. Records map to Avro records field by field, so an event is
 * declared twice, in core and in its schema, and a mismatch between the two fails as the binding is made.
 */
record Binding(Writer writer, Reader reader) {
    /** Keeps a length in a damaged record from exhausting the heap. No array or string in use comes near it. */
    private static final int LONGEST = 1 << 22;

    interface Writer {
        void write(Object value, Encoder out) throws IOException;
    }

    interface Reader {
        @Nullable
        Object read(Decoder in) throws IOException;
    }

    /** {@code parameter} stands in for the type variable of a generic record. */
    static Binding of(Type type, Schema schema, Class<?> parameter) {
        if (type instanceof TypeVariable<?>) {
            return of(parameter, schema, parameter);
        }
        return switch (schema.getType()) {
            case BOOLEAN -> new Binding((value, out) -> out.writeBoolean((Boolean) value), Decoder::readBoolean);
            case INT -> new Binding((value, out) -> out.writeInt((Integer) value), Decoder::readInt);
            case DOUBLE -> new Binding((value, out) -> out.writeDouble((Double) value), Decoder::readDouble);
            case LONG -> wholeNumber(type);
            case STRING ->
                new Binding(
                        (value, out) -> out.writeString(value.toString()),
                        type.equals(ZoneId.class) ? in -> ZoneId.of(readText(in)) : Binding::readText);
            case ENUM -> enumeration((Class<?>) type, schema);
            case ARRAY ->
                type instanceof ParameterizedType list
                        ? list(of(list.getActualTypeArguments()[0], schema.getElementType(), parameter))
                        : doubles();
            case RECORD -> RecordBinding.of((Class<?>) type, schema, parameter);
            case UNION ->
                schema.isNullable()
                        ? optional(of(type, schema.getTypes().get(1), parameter))
                        : sealed((Class<?>) type, schema);
            default -> throw new IllegalArgumentException("no binding for " + schema);
        };
    }

    private static Binding wholeNumber(Type type) {
        if (type.equals(Instant.class)) {
            return new Binding(
                    (value, out) -> out.writeLong(((Instant) value).toEpochMilli()),
                    in -> Instant.ofEpochMilli(in.readLong()));
        }
        if (type.equals(Duration.class)) {
            return new Binding(
                    (value, out) -> out.writeLong(((Duration) value).toSeconds()),
                    in -> Duration.ofSeconds(in.readLong()));
        }
        return new Binding((value, out) -> out.writeLong((Long) value), Decoder::readLong);
    }

    private static String readText(Decoder in) throws IOException {
        byte[] bytes = new byte[length(in.readLong())];
        in.readFixed(bytes);
        return new String(bytes, UTF_8);
    }

    private static int length(long claimed) throws IOException {
        if (claimed < 0 || claimed > LONGEST) {
            throw new IOException("it claims a length of " + claimed);
        }
        return (int) claimed;
    }

    private static Binding enumeration(Class<?> type, Schema schema) {
        List<?> constants = List.of(type.getEnumConstants());
        if (!constants.stream().map(Object::toString).toList().equals(schema.getEnumSymbols())) {
            throw new IllegalArgumentException(type + " does not have the symbols of " + schema);
        }
        return new Binding((value, out) -> out.writeEnum(constants.indexOf(value)), in -> constants.get(in.readEnum()));
    }

    private static Binding doubles() {
        return new Binding(
                (value, out) -> {
                    double[] numbers = (double[]) value;
                    out.writeArrayStart();
                    out.setItemCount(numbers.length);
                    for (double number : numbers) {
                        out.startItem();
                        out.writeDouble(number);
                    }
                    out.writeArrayEnd();
                },
                in -> {
                    double[] numbers = new double[0];
                    for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
                        int from = numbers.length;
                        numbers = Arrays.copyOf(numbers, length(from + count));
                        for (int i = from; i < numbers.length; i++) {
                            numbers[i] = in.readDouble();
                        }
                    }
                    return numbers;
                });
    }

    private static Binding list(Binding element) {
        return new Binding(
                (value, out) -> {
                    List<?> items = (List<?>) value;
                    out.writeArrayStart();
                    out.setItemCount(items.size());
                    for (Object item : items) {
                        out.startItem();
                        element.writer.write(item, out);
                    }
                    out.writeArrayEnd();
                },
                in -> {
                    List<Object> items = new ArrayList<>();
                    for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
                        for (int i = length(count); i > 0; i--) {
                            items.add(element.reader.read(in));
                        }
                    }
                    return items;
                });
    }

    private static Binding optional(Binding present) {
        return new Binding(
                (value, out) -> {
                    out.writeIndex(value == null ? 0 : 1);
                    if (value != null) {
                        present.writer.write(value, out);
                    }
                },
                in -> in.readIndex() == 0 ? null : present.reader.read(in));
    }

    private static Binding sealed(Class<?> type, Schema union) {
        Map<String, Class<?>> permitted = Arrays.stream(type.getPermittedSubclasses())
                .collect(Collectors.toMap(Class::getSimpleName, Function.identity()));
        if (!permitted
                .keySet()
                .equals(union.getTypes().stream().map(Schema::getName).collect(Collectors.toSet()))) {
            throw new IllegalArgumentException(type + " does not have the branches of its union");
        }
        List<Class<?>> classes = new ArrayList<>();
        List<Binding> branches = new ArrayList<>();
        for (Schema branch : union.getTypes()) {
            Class<?> subclass = requireNonNull(permitted.get(branch.getName()));
            classes.add(subclass);
            branches.add(of(subclass, branch, type));
        }
        return new Binding(
                (value, out) -> {
                    int index = classes.indexOf(value.getClass());
                    out.writeIndex(index);
                    branches.get(index).writer.write(value, out);
                },
                in -> branches.get(in.readIndex()).reader.read(in));
    }
}
