package energy.lookahead.internal.marketdata.syntax;

import energy.lookahead.internal.core.text.BadInputException;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks Parquet's pages within a limit, with neither Hadoop's codecs nor native code. */
record ParquetPages(String name, LongConsumer unpacking) implements CompressionCodecFactory {
    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput packed, int size) throws IOException {
                unpacking.accept(Integer.toUnsignedLong(size));
                try (InputStream in = packed.toInputStream()) {
                    return BytesInput.from(unpack(codec, in.readAllBytes(), size));
                }
            }

            @Override
            public void decompress(ByteBuffer packed, int packedSize, ByteBuffer out, int size) throws IOException {
                byte[] bytes = new byte[packedSize];
                packed.get(bytes);
                decompress(BytesInput.from(bytes), size)
                        .toInputStream()
                        .readNBytes(out.array(), out.arrayOffset() + out.position(), size);
                out.position(out.position() + size);
            }

            @Override
            public void release() {}
        };
    }

    private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        if (codec == CompressionCodecName.UNCOMPRESSED || packed.length == 0) {
            return packed;
        }
        if (codec == CompressionCodecName.GZIP) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                return in.readNBytes(size);
            }
        }
        Decompressor unpacker = switch (codec) {
            case SNAPPY -> new SnappyDecompressor();
            case ZSTD -> new ZstdDecompressor();
            case LZ4_RAW -> new Lz4Decompressor();
            default ->
                throw new BadInputException(
                        name + " is Parquet compressed with " + codec + "; save it with snappy, zstd, gzip or none");
        };
        byte[] page = new byte[size];
        if (unpacker.decompress(packed, 0, packed.length, page, 0, size) != size) {
            throw new IOException("a page is shorter than it says");
        }
        return page;
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet is only read");
    }

    @Override
    public void release() {}
}
