package energy.lookahead.internal.schemas.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.Decoder;
import org.jspecify.annotations.Nullable;

/** Reads what {@link WireOut} or stock Avro has written. */
public final class WireIn {
    /** Keeps a length in a damaged record from exhausting the heap. No array or string in use comes near it. */
    private static final int LONGEST = 1 << 22;

    private final Decoder in;
    private final int version;

    WireIn(Decoder in, int version) {
        this.in = in;
        this.version = version;
    }

    /** Of the schema that was written. */
    public int version() {
        return version;
    }

    public boolean flag() throws IOException {
        return in.readBoolean();
    }

    public int int32() throws IOException {
        return in.readInt();
    }

    public long int64() throws IOException {
        return in.readLong();
    }

    public double number() throws IOException {
        return in.readDouble();
    }

    public String text() throws IOException {
        return new String(raw(length(in.readLong())), UTF_8);
    }

    public Instant time() throws IOException {
        return Instant.ofEpochMilli(in.readLong());
    }

    public Duration seconds() throws IOException {
        return Duration.ofSeconds(in.readLong());
    }

    public double[] numbers() throws IOException {
        double[] numbers = new double[0];
        for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
            int from = numbers.length;
            numbers = Arrays.copyOf(numbers, length(from + count));
            int more = numbers.length - from;
            ByteBuffer.wrap(raw(more * Double.BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(numbers, from, more);
        }
        return numbers;
    }

    public <T> List<T> list(Codec<T> codec) throws IOException {
        List<T> items = new ArrayList<>();
        for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
            for (int left = length(count); left > 0; left--) {
                items.add(codec.read(this));
            }
        }
        return items;
    }

    /** A field that came with this version; {@code before} stands for it in earlier ones. */
    public <T> T since(int first, Codec<T> codec, T before) throws IOException {
        return version < first ? before : codec.read(this);
    }

    public <T> List<T> listSince(int first, Codec<T> codec) throws IOException {
        return version < first ? List.of() : list(codec);
    }

    public <T> @Nullable T optionalSince(int first, Codec<T> codec) throws IOException {
        return version < first ? null : optional(codec);
    }

    public <T> @Nullable T optional(Codec<T> codec) throws IOException {
        return in.readIndex() == 0 ? null : codec.read(this);
    }

    private byte[] raw(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFixed(bytes);
        return bytes;
    }

    private static int length(long claimed) throws IOException {
        if (claimed < 0 || claimed > LONGEST) {
            throw new IOException("it claims a length of " + claimed);
        }
        return (int) claimed;
    }
}
