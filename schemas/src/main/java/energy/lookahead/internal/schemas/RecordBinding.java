package energy.lookahead.internal.schemas;

import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;

/** Binds a Java record to an Avro record whose fields are its components in snake case, in the same order. */
final class RecordBinding {
    private final Method[] accessors;
    private final Binding[] fields;
    private final Constructor<?> constructor;

    private RecordBinding(Class<?> type, Schema schema, Class<?> parameter) throws NoSuchMethodException {
        RecordComponent[] components = type.getRecordComponents();
        List<String> names =
                Arrays.stream(components).map(RecordBinding::fieldName).toList();
        if (!names.equals(schema.getFields().stream().map(Schema.Field::name).toList())) {
            throw new IllegalArgumentException("the schema " + schema.getName() + " must have the fields " + names);
        }
        accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        fields = IntStream.range(0, components.length)
                .mapToObj(i -> Binding.of(
                        components[i].getGenericType(),
                        schema.getFields().get(i).schema(),
                        parameter))
                .toArray(Binding[]::new);
        constructor = type.getDeclaredConstructor(
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        AccessibleObject.setAccessible(accessors, true);
        constructor.setAccessible(true);
    }

    static Binding of(Class<?> type, Schema schema, Class<?> parameter) {
        try {
            RecordBinding binding = new RecordBinding(type, schema, parameter);
            return new Binding(binding::write, binding::read);
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type + " is not a record", e);
        }
    }

    private static String fieldName(RecordComponent component) {
        return component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT)
                + (component.getType() == Duration.class ? "_seconds" : "");
    }

    private void write(Object record, Encoder out) throws IOException {
        try {
            for (int i = 0; i < fields.length; i++) {
                fields[i].writer().write(accessors[i].invoke(record), out);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The constructor checks the values, so whatever is read is valid. */
    private Object read(Decoder in) throws IOException {
        Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = fields[i].reader().read(in);
        }
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new IllegalStateException(e);
        }
    }
}
