package energy.lookahead.internal.marketdata.syntax;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.table.Limits;
import energy.lookahead.internal.marketdata.table.Row;
import energy.lookahead.internal.marketdata.table.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The flat columns of a Parquet file, with times and numbers written out in one fixed way. A row's line is its number plus one. */
public final class ParquetTable {
    /** A few bytes can stand for millions of equal cells. */
    private static final long MOST_CELLS = 50_000_000;

    private static final long JULIAN_EPOCH_DAY = 2_440_588;

    private ParquetTable() {}

    /** {@code unpacking} hears of each page and cell before it is kept, and may refuse it. */
    public static Table read(String name, byte[] bytes, LongConsumer unpacking) {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetPages(name, unpacking))
                .withPageChecksumVerification(true)
                .build();
        try (ParquetFileReader file = ParquetFileReader.open(new InMemory(bytes), options)) {
            MessageType schema = new MessageType(
                    "flat",
                    file.getFileMetaData().getSchema().getFields().stream()
                            .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
                            .toList());
            file.setRequestedSchema(schema);
            List<Row> rows = new ArrayList<>();
            // An index that has no name in pandas has none here.
            rows.add(Row.of(
                    1,
                    schema.getFields().stream()
                            .map(field -> field.getName().replaceFirst("^__index_level_\\d+__$", ""))
                            .toList()));
            for (PageReadStore pages = file.readNextRowGroup(); pages != null; pages = file.readNextRowGroup()) {
                long count = rows.size() + Math.min(pages.getRowCount(), Integer.MAX_VALUE);
                Limits.requireRows(name, count);
                if (count * schema.getFieldCount() > MOST_CELLS) {
                    throw Limits.exceeded(name, MOST_CELLS + " cells");
                }
                ColumnReadStore store = new ColumnReadStoreImpl(
                        pages,
                        new GroupRecordConverter(schema).getRootConverter(),
                        schema,
                        file.getFileMetaData().getCreatedBy());
                List<ColumnReader> columns =
                        schema.getColumns().stream().map(store::getColumnReader).toList();
                while (rows.size() < count) {
                    List<String> cells =
                            columns.stream().map(ParquetTable::next).toList();
                    unpacking.accept(cells.stream().mapToLong(String::length).sum());
                    rows.add(Row.of(rows.size() + 1, cells));
                }
            }
            return Table.of(name, rows.stream().filter(row -> row.width() > 0).toList());
        } catch (IOException | RuntimeException | StackOverflowError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException refusal) {
                    throw refusal;
                }
            }
            throw new BadInputException(name + " is a damaged, incomplete or encrypted Parquet file; save it again", e);
        }
    }

    private static String next(ColumnReader column) {
        String cell =
                column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel() ? "" : cell(column);
        column.consume();
        return cell;
    }

    private static String cell(ColumnReader column) {
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> String.valueOf(column.getBoolean());
            case FLOAT -> Float.isNaN(column.getFloat()) ? "" : Row.number(Float.toString(column.getFloat()));
            case DOUBLE ->
                Double.isNaN(column.getDouble())
                        ? ""
                        : Row.number(Double.toString(column.getDouble()).replaceFirst("\\.0$", ""));
            case INT32 ->
                isUnsigned(meaning)
                        ? Integer.toUnsignedString(column.getInteger())
                        : whole(column.getInteger(), meaning);
            case INT64 ->
                isUnsigned(meaning) ? Long.toUnsignedString(column.getLong()) : whole(column.getLong(), meaning);
            case INT96 -> {
                ByteBuffer time = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
                long nanos = time.getLong();
                yield Instant.ofEpochSecond((time.getInt() - JULIAN_EPOCH_DAY) * 86_400, nanos)
                        .toString();
            }
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
                                && column.getBinary().length() <= 32
                        ? decimal(new BigInteger(column.getBinary().getBytes()), decimal.getScale())
                        : column.getBinary().toStringUsingUTF8();
        };
    }

    private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
        return meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer && !integer.isSigned();
    }

    private static String whole(long value, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
            return LocalDateTime.ofInstant(Instant.EPOCH.plus(value, unit(stamp.getUnit())), ZoneOffset.UTC)
                    + (stamp.isAdjustedToUTC() ? "Z" : "");
        }
        if (meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
            return LocalTime.MIDNIGHT.plus(value, unit(time.getUnit())).toString();
        }
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            return decimal(BigInteger.valueOf(value), decimal.getScale());
        }
        return meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
                ? LocalDate.ofEpochDay(value).toString()
                : String.valueOf(value);
    }

    private static String decimal(BigInteger digits, int scale) {
        return Row.number(new BigDecimal(digits, scale).toString());
    }

    private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
        return ChronoUnit.valueOf(unit.name());
    }

    private record InMemory(byte[] bytes) implements InputFile {
        @Override
        public long getLength() {
            return bytes.length;
        }

        @Override
        public SeekableInputStream newStream() {
            SeekableByteChannel channel = new SeekableInMemoryByteChannel(bytes);
            return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
                @Override
                public long getPos() throws IOException {
                    return channel.position();
                }

                @Override
                public void seek(long position) throws IOException {
                    channel.position(position);
                }
            };
        }
    }
}
