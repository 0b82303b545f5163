package energy.lookahead.internal.schemas.format;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Writes and reads one type in the order of its schema's fields. A field that a later version adds goes through
 * {@link WireOut#since} and {@link WireIn#since}. Reading ends in a constructor, so whatever is read is valid.
 */
public record Codec<T>(Writer<T> writer, Reader<T> reader) {
    public static final Codec<String> TEXT = new Codec<>((text, out) -> out.text(text), WireIn::text);
    public static final Codec<Double> NUMBER = new Codec<>((number, out) -> out.number(number), WireIn::number);
    public static final Codec<Boolean> FLAG = new Codec<>((flag, out) -> out.flag(flag), WireIn::flag);
    public static final Codec<Integer> INT = new Codec<>((number, out) -> out.int32(number), WireIn::int32);
    public static final Codec<Instant> TIME = new Codec<>((time, out) -> out.time(time), WireIn::time);
    public static final Codec<Duration> MILLIS =
            new Codec<>((span, out) -> out.int64(span.toMillis()), in -> Duration.ofMillis(in.int64()));
    public static final Codec<Duration> SECONDS = new Codec<>((span, out) -> out.seconds(span), WireIn::seconds);

    /** The first version with reserved fields. */
    private static final int RESERVED_SINCE = 3;

    /** The writing half. */
    public interface Writer<T> {
        void write(T value, WireOut out);
    }

    /** The reading half. */
    public interface Reader<T> {
        T read(WireIn in) throws IOException;
    }

    /** One branch of a union. */
    public record Branch<T>(Class<T> type, Codec<T> codec) {
        private void write(Object value, WireOut out) {
            codec.write(type.cast(value), out);
        }
    }

    public void write(T value, WireOut out) {
        writer.write(value, out);
    }

    public T read(WireIn in) throws IOException {
        return reader.read(in);
    }

    public Branch<T> as(Class<T> type) {
        return new Branch<>(type, this);
    }

    /**
     * A record whose schema ends in fields for features that this release lacks. Each must have a default that Avro writes as
     * one zero byte: null, false, an integer 0 or an empty array. The defaults are written, and reading any other value throws
     * {@link ReservedValueException}.
     */
    public static <T> Codec<T> reserving(Writer<T> writer, Reader<T> reader, String... reserved) {
        return new Codec<>(
                (value, out) -> {
                    writer.write(value, out);
                    for (int i = 0; out.version() >= RESERVED_SINCE && i < reserved.length; i++) {
                        out.int32(0);
                    }
                },
                in -> {
                    T value = reader.read(in);
                    for (int i = 0; in.version() >= RESERVED_SINCE && i < reserved.length; i++) {
                        if (in.int64() != 0) {
                            throw new ReservedValueException(reserved[i]);
                        }
                    }
                    return value;
                });
    }

    /** An Avro enum. The order is that of the schema's symbols, whatever that of the Java constants is. */
    public static <T> Codec<T> symbols(List<T> symbols) {
        return new Codec<>(
                (symbol, out) -> {
                    int index = symbols.indexOf(symbol);
                    if (index < 0) {
                        throw new IllegalArgumentException("no schema has the symbol " + symbol);
                    }
                    out.int32(index);
                },
                in -> symbols.get(in.int32()));
    }

    /** An Avro union of records, in the order of its branches. */
    public static <T> Codec<T> union(List<Branch<? extends T>> branches) {
        return new Codec<>(
                (value, out) -> {
                    for (int index = 0; index < branches.size(); index++) {
                        if (branches.get(index).type.isInstance(value)) {
                            branches.get(index).write(value, out.int32(index));
                            return;
                        }
                    }
                    throw new IllegalArgumentException("no schema has a branch for " + value.getClass());
                },
                in -> branches.get(in.int32()).codec.read(in));
    }
}
