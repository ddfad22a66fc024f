package dev.fissure.internal.io.parquet;

import static dev.fissure.table.ColumnType.MAX_DECIMAL_PRECISION;

import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.table.ColumnType;
import dev.hardwood.metadata.ColumnMetaData;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.metadata.Statistics;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.schema.ColumnSchema;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decimals and unsigned 64-bit integers, whose declared range may be wider than any of ours although they fit. */
record ExactDecoder(ParquetFile file, ColumnSchema schema, int precision, int scale, boolean unsigned)
        implements Decoder {
    private static final int UNSIGNED_DIGITS = 20;
    private static final int LARGEST_SCALE = 1000;
    static final String CURE = " To load it, make it text or double in the option types.";

    /** Stands for a value that a long cannot hold. The true least long takes the slow way too, which is harmless. */
    private static final long TOO_WIDE = Long.MIN_VALUE;

    static Decoder ofDecimal(ParquetFile file, ColumnSchema schema, LogicalType.DecimalType type) {
        if (type.scale() > LARGEST_SCALE) {
            throw new Misfit("It has " + type.scale() + " digits after the point.");
        }
        return new ExactDecoder(file, schema, type.precision(), type.scale(), false);
    }

    static Decoder ofUnsigned(ParquetFile file, ColumnSchema schema) {
        return new ExactDecoder(file, schema, UNSIGNED_DIGITS, 0, true);
    }

    /** Lets a column of plain integers be measured with decimals. */
    static ExactDecoder ofIntegers(ParquetFile file, ColumnSchema schema) {
        return new ExactDecoder(file, schema, schema.type() == PhysicalType.INT32 ? 10 : 19, 0, false);
    }

    @Override
    public ColumnType type() throws IOException {
        if (Math.max(precision, scale) <= MAX_DECIMAL_PRECISION) {
            return ColumnType.decimal(Math.max(precision, scale), scale);
        }
        Extent extent = fromStatistics();
        if (extent == null || (!unsigned && extent.wholeDigits() + scale > MAX_DECIMAL_PRECISION)) {
            extent = fromValues();
        }
        return extent.type(scale, !unsigned);
    }

    /** Returns the type that holds the values of several files, each of which would have chosen a scale for itself. */
    static ColumnType commonType(List<ExactDecoder> parts) throws IOException {
        int scale = parts.stream().mapToInt(ExactDecoder::scale).max().orElseThrow();
        int whole = parts.stream()
                .mapToInt(part -> Math.max(0, part.precision - part.scale))
                .max()
                .orElseThrow();
        if (whole + scale <= MAX_DECIMAL_PRECISION) {
            return ColumnType.decimal(whole + scale, scale);
        }
        Extent all = new Extent();
        for (ExactDecoder part : parts) {
            Extent stated = part.fromStatistics();
            all.addAll(stated != null ? stated : part.fromValues());
        }
        // Statistics give the greatest value, but not the finest.
        if (all.wholeDigits() + scale > MAX_DECIMAL_PRECISION && scale > 0) {
            for (ExactDecoder part : parts) {
                all.addAll(part.fromValues());
            }
        }
        return all.type(scale, true);
    }

    private @Nullable Extent fromStatistics() {
        Extent extent = new Extent();
        for (ColumnMetaData chunk : file.chunks(schema)) {
            Statistics statistics = chunk.statistics();
            if (statistics == null || statistics.isMinMaxDeprecated()) {
                return null;
            }
            for (byte[] bound : new byte[][] {statistics.minValue(), statistics.maxValue()}) {
                if (bound == null || bound.length == 0 || (unsigned ? bound.length != Long.BYTES : !isBinary())) {
                    return null;
                }
                extent.add(
                        unsigned
                                ? fromUnsigned(ByteBuffer.wrap(bound)
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .getLong())
                                : new BigDecimal(new BigInteger(bound), scale));
            }
        }
        return extent;
    }

    Extent fromValues() throws IOException {
        Extent extent = new Extent();
        file.read(schema, batch -> {
            for (int row = 0; row < batch.getRecordCount(); row++) {
                if (batch.getLeafValidity().isNotNull(row)) {
                    extent.add(value(batch, row));
                }
            }
            return true;
        });
        return extent;
    }

    @Override
    public boolean fills(ColumnType target) {
        return true;
    }

    @Override
    public void append(ColumnReader batch, ColumnBuilder column) {
        ColumnType target = column.column().type();
        boolean exact = target.kind() == ColumnType.Kind.DECIMAL || target.kind() == ColumnType.Kind.BIGINT;
        boolean sameUnits = exact && target.scale() == scale;
        Decoders.eachValue(batch, column, row -> {
            long unscaled = sameUnits ? unscaled(batch, row) : TOO_WIDE;
            try {
                if (unscaled != TOO_WIDE) {
                    column.appendLong(unscaled);
                } else {
                    BigDecimal value = value(batch, row);
                    column.append(target.equals(ColumnType.TEXT) ? value.toPlainString() : value);
                }
            } catch (IllegalArgumentException refused) {
                throw new Misfit(
                        "The value " + value(batch, row).toPlainString() + " does not fit " + target + "." + CURE);
            }
        });
    }

    private boolean isBinary() {
        return schema.type() != PhysicalType.INT32 && schema.type() != PhysicalType.INT64;
    }

    private long unscaled(ColumnReader batch, int row) {
        if (!isBinary()) {
            long value = schema.type() == PhysicalType.INT32 ? batch.getInts()[row] : batch.getLongs()[row];
            return unsigned && value < 0 ? TOO_WIDE : value;
        }
        byte[] bytes = batch.getBinaryValues();
        int start = batch.getBinaryStarts()[row];
        int end = batch.getBinaryEnds()[row];
        long value = start < end ? bytes[start] : 0;
        for (int position = start + 1; position < end; position++) {
            if ((value << 8) >> 8 != value) {
                return TOO_WIDE;
            }
            value = (value << 8) | (bytes[position] & 0xFF);
        }
        return value;
    }

    private BigDecimal value(ColumnReader batch, int row) {
        long unscaled = unscaled(batch, row);
        if (unscaled != TOO_WIDE || (!isBinary() && !unsigned)) {
            return BigDecimal.valueOf(unscaled, scale);
        }
        if (unsigned) {
            return fromUnsigned(batch.getLongs()[row]);
        }
        int start = batch.getBinaryStarts()[row];
        return new BigDecimal(
                new BigInteger(batch.getBinaryValues(), start, batch.getBinaryEnds()[row] - start), scale);
    }

    private static BigDecimal fromUnsigned(long bits) {
        return new BigDecimal(Long.toUnsignedString(bits));
    }
}
