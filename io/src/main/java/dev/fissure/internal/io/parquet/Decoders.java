package dev.fissure.internal.io.parquet;

import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.table.ColumnType;
import dev.hardwood.Validity;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.schema.ColumnSchema;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/** Chooses the decoder for each of Parquet's flat types. */
final class Decoders {
    private static final long NANOS_PER_DAY = 86_400_000_000_000L;

    private static final Decoder TEXT = new Fixed(ColumnType.TEXT, TextDecoder::appendText);

    private Decoders() {}

    record Fixed(ColumnType type, BiConsumer<ColumnReader, ColumnBuilder> appender) implements Decoder {
        @Override
        public void append(ColumnReader batch, ColumnBuilder column) {
            appender.accept(batch, column);
        }
    }

    /** Throws a {@link Misfit} for a type that no column can hold. */
    static Decoder of(ParquetFile file, ColumnSchema column) {
        PhysicalType physical = column.type();
        return switch (column.logicalType()) {
            case LogicalType.DecimalType decimal -> ExactDecoder.ofDecimal(file, column, decimal);
            case LogicalType.IntType integer
            when !integer.isSigned() && physical == PhysicalType.INT64 -> ExactDecoder.ofUnsigned(file, column);
            case LogicalType.IntType integer
            when !integer.isSigned() && integer.bitWidth() >= 32 -> new Fixed(ColumnType.BIGINT, Decoders::unsigned);
            case LogicalType.DateType unused -> new Fixed(ColumnType.DATE, Decoders::unchanged);
            case LogicalType.TimestampType timestamp ->
                switch (timestamp.unit()) {
                    case MILLIS -> new Fixed(ColumnType.TIMESTAMP, Decoders::milliseconds);
                    case MICROS -> new Fixed(ColumnType.TIMESTAMP, Decoders::unchanged);
                    case NANOS -> new Fixed(ColumnType.TIMESTAMP_NANOS, Decoders::unchanged);
                };
            case LogicalType.TimeType time ->
                new Fixed(ColumnType.TEXT, (batch, out) -> times(batch, out, time.unit()));
            case LogicalType.UuidType unused -> new Fixed(ColumnType.TEXT, Decoders::uuids);
            case LogicalType.Float16Type unused -> new Fixed(ColumnType.REAL, Decoders::halfFloats);
            case LogicalType.StringType unused -> TEXT;
            case LogicalType.EnumType unused -> TEXT;
            case LogicalType.JsonType unused -> TEXT;
            case LogicalType.IntervalType unused -> throw new Misfit("It holds intervals.");
            case LogicalType.BsonType unused -> throw new Misfit("It holds BSON.");
            case LogicalType.GeometryType unused -> throw new Misfit("It holds shapes.");
            case LogicalType.GeographyType unused -> throw new Misfit("It holds shapes.");
            case null, default ->
                switch (physical) {
                    case BOOLEAN -> new Fixed(ColumnType.BOOLEAN, Decoders::booleans);
                    case INT32 -> new Fixed(ColumnType.INTEGER, Decoders::unchanged);
                    case INT64 -> new Fixed(ColumnType.BIGINT, Decoders::unchanged);
                    case FLOAT -> new Fixed(ColumnType.REAL, Decoders::unchanged);
                    case DOUBLE -> new Fixed(ColumnType.DOUBLE, Decoders::unchanged);
                    case INT96 -> new Int96Decoder(file, column);
                    case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> new TextDecoder(file, column);
                };
        };
    }

    /** Appends a NULL for each that the batch has, and leaves the other rows to {@code appendValue}. */
    static void eachValue(ColumnReader batch, ColumnBuilder column, IntConsumer appendValue) {
        Validity validity = batch.getLeafValidity();
        boolean hasNulls = validity.hasNulls();
        for (int row = 0, rows = batch.getRecordCount(); row < rows; row++) {
            if (hasNulls && validity.isNull(row)) {
                column.appendNull();
            } else {
                appendValue.accept(row);
            }
        }
    }

    private static void unchanged(ColumnReader batch, ColumnBuilder column) {
        int rows = batch.getRecordCount();
        switch (batch.getColumnSchema().type()) {
            case INT32 -> column.appendInts(batch.getInts(), 0, rows);
            case FLOAT -> column.appendFloats(batch.getFloats(), 0, rows);
            case DOUBLE -> column.appendDoubles(batch.getDoubles(), 0, rows);
            default -> column.appendLongs(batch.getLongs(), 0, rows);
        }
        markNulls(batch, column);
    }

    /** Makes NULLs of those of a batch whose rows have just been appended. */
    static void markNulls(ColumnReader batch, ColumnBuilder column) {
        int rows = batch.getRecordCount();
        int start = column.size() - rows;
        Validity validity = batch.getLeafValidity();
        for (int row = validity.nextNull(0, rows); row >= 0 && row < rows; row = validity.nextNull(row + 1, rows)) {
            column.setNull(start + row);
        }
    }

    private static void booleans(ColumnReader batch, ColumnBuilder column) {
        boolean[] values = batch.getBooleans();
        eachValue(batch, column, row -> column.appendBoolean(values[row]));
    }

    private static void unsigned(ColumnReader batch, ColumnBuilder column) {
        int[] values = batch.getInts();
        eachValue(batch, column, row -> column.appendLong(Integer.toUnsignedLong(values[row])));
    }

    private static void milliseconds(ColumnReader batch, ColumnBuilder column) {
        long[] values = batch.getLongs();
        eachValue(batch, column, row -> {
            if (values[row] > Long.MAX_VALUE / 1000 || values[row] < Long.MIN_VALUE / 1000) {
                throw new Misfit("A timestamp is more than 292,000 years from 1970.");
            }
            column.appendLong(values[row] * 1000);
        });
    }

    private static void halfFloats(ColumnReader batch, ColumnBuilder column) {
        ByteBuffer bytes = ByteBuffer.wrap(batch.getBinaryValues()).order(ByteOrder.LITTLE_ENDIAN);
        int[] starts = batch.getBinaryStarts();
        eachValue(batch, column, row -> column.appendFloat(Float.float16ToFloat(bytes.getShort(starts[row]))));
    }

    private static void uuids(ColumnReader batch, ColumnBuilder column) {
        ByteBuffer bytes = ByteBuffer.wrap(batch.getBinaryValues());
        int[] starts = batch.getBinaryStarts();
        eachValue(batch, column, row -> {
            column.append(new UUID(bytes.getLong(starts[row]), bytes.getLong(starts[row] + Long.BYTES)).toString());
        });
    }

    /** Without trailing zeros, times still sort as text in the order of the day. */
    private static void times(ColumnReader batch, ColumnBuilder column, LogicalType.TimeUnit unit) {
        eachValue(batch, column, row -> {
            long nanos = switch (unit) {
                case MILLIS -> batch.getInts()[row] * 1_000_000L;
                case MICROS -> Math.multiplyExact(batch.getLongs()[row], 1000);
                case NANOS -> batch.getLongs()[row];
            };
            column.append(
                    nanos == NANOS_PER_DAY
                            ? "24:00:00"
                            : DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(nanos)));
        });
    }
}
