package energy.lookahead.internal.schemas.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.BinaryData;
import org.jspecify.annotations.Nullable;

/** The bytes of one value in Avro's binary encoding, as they are written. */
public final class WireOut {
    private static final int LONGEST_VARINT = 10;

    /** The length of a text up to this takes one byte. */
    private static final int SHORT_TEXT = 63;

    private static final int LARGEST_KEPT_BYTES = 1 << 18;

    /** The buffer that a thread last finished with. Growing a new one for each value made most of a fleet's garbage. */
    private static final ThreadLocal<byte @Nullable []> SPARE = new ThreadLocal<>();

    private final int version;
    private byte[] bytes;
    private int size;

    WireOut(int version) {
        this.version = version;
        byte[] spare = SPARE.get();
        SPARE.set(null);
        bytes = spare == null ? new byte[256] : spare;
    }

    /** Of the schema that is being written. */
    public int version() {
        return version;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(4 * bytes.length, size + more));
        }
    }

    WireOut raw(byte[] more) {
        reserve(more.length);
        System.arraycopy(more, 0, bytes, size, more.length);
        size += more.length;
        return this;
    }

    public WireOut flag(boolean value) {
        return oneByte(value ? 1 : 0);
    }

    private WireOut oneByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public WireOut int32(int value) {
        return int64(value);
    }

    public WireOut int64(long value) {
        reserve(LONGEST_VARINT);
        size += BinaryData.encodeLong(value, bytes, size);
        return this;
    }

    public WireOut number(double value) {
        reserve(Double.BYTES);
        size += BinaryData.encodeDouble(value, bytes, size);
        return this;
    }

    public WireOut text(String value) {
        if (value.length() <= SHORT_TEXT && ascii(value)) {
            return this;
        }
        byte[] encoded = value.getBytes(UTF_8);
        return int32(encoded.length).raw(encoded);
    }

    /** Returns false, with nothing written, for any other text. */
    private boolean ascii(String value) {
        int length = value.length();
        reserve(1 + length);
        int all = 0;
        for (int i = 0; i < length; i++) {
            all |= value.charAt(i);
            bytes[size + 1 + i] = (byte) value.charAt(i);
        }
        if (all >= 0x80) {
            return false;
        }
        bytes[size] = (byte) (2 * length);
        size += 1 + length;
        return true;
    }

    /** As {@code timestamp-millis}. */
    public WireOut time(Instant value) {
        return int64(value.toEpochMilli());
    }

    public WireOut seconds(Duration value) {
        return int64(value.toSeconds());
    }

    public WireOut numbers(double[] values) {
        if (values.length > 0) {
            int length = values.length * Double.BYTES;
            int32(values.length).reserve(length);
            ByteBuffer.wrap(bytes, size, length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .put(values);
            size += length;
        }
        return int32(0);
    }

    public <T> WireOut value(T value, Codec<T> codec) {
        codec.write(value, this);
        return this;
    }

    public <T> WireOut list(List<T> items, Codec<T> codec) {
        if (!items.isEmpty()) {
            int32(items.size());
            for (T item : items) {
                codec.write(item, this);
            }
        }
        return int32(0);
    }

    /** A field that came with this version. */
    public <T> WireOut since(int first, T value, Codec<T> codec) {
        return version < first ? this : value(value, codec);
    }

    public <T> WireOut listSince(int first, List<T> items, Codec<T> codec) {
        return version < first ? this : list(items, codec);
    }

    public <T> WireOut optionalSince(int first, @Nullable T value, Codec<T> codec) {
        return version < first ? this : optional(value, codec);
    }

    /** A union of null and one other type, in that order. */
    public <T> WireOut optional(@Nullable T value, Codec<T> codec) {
        return value == null ? int32(0) : int32(1).value(value, codec);
    }

    /** Nothing may be written afterwards. */
    byte[] toBytes() {
        SPARE.set(bytes.length <= LARGEST_KEPT_BYTES ? bytes : null);
        return Arrays.copyOf(bytes, size);
    }
}
