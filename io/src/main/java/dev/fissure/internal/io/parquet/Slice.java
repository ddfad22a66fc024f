package dev.fissure.internal.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.fissure.internal.io.file.OutputRows.Field;
import dev.fissure.table.Batch;
import dev.fissure.table.ColumnType;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.metadata.RepetitionType;
import dev.hardwood.schema.FileSchema;
import dev.hardwood.writer.ColumnBatch;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some values of one column, as the array that Parquet stores its type in. */
final class Slice {
    private static final int WIDE_DECIMAL_BYTES = 16;
    private static final int INT32_DIGITS = 9;

    private final Field field;
    private final PhysicalType physical;
    private final boolean[] nulls;
    private final Object values;

    private Slice(Field field, int size) {
        this.field = field;
        this.physical = physicalType(field);
        this.nulls = new boolean[size];
        this.values = switch (physical) {
            case BOOLEAN -> new boolean[size];
            case INT32 -> new int[size];
            case INT64 -> new long[size];
            case FLOAT -> new float[size];
            case DOUBLE -> new double[size];
            default -> new byte[size][];
        };
    }

    static void declare(FileSchema.Builder schema, String name, Field field) {
        PhysicalType physical = physicalType(field);
        LogicalType logical = switch (field.kind()) {
            case DECIMAL -> LogicalType.decimal(field.precision(), field.scale());
            case DATE -> LogicalType.date();
            case TIMESTAMP ->
                LogicalType.timestamp(
                        false, field.scale() == 9 ? LogicalType.TimeUnit.NANOS : LogicalType.TimeUnit.MICROS);
            case TEXT -> LogicalType.string();
            default -> null;
        };
        if (logical == null) {
            schema.addColumn(name, physical, RepetitionType.OPTIONAL);
        } else if (physical == PhysicalType.FIXED_LEN_BYTE_ARRAY) {
            schema.addColumn(name, physical, RepetitionType.OPTIONAL, WIDE_DECIMAL_BYTES, logical);
        } else {
            schema.addColumn(name, physical, RepetitionType.OPTIONAL, logical);
        }
    }

    private static PhysicalType physicalType(Field field) {
        return switch (field.kind()) {
            case BOOLEAN -> PhysicalType.BOOLEAN;
            case INTEGER, DATE -> PhysicalType.INT32;
            case BIGINT, TIMESTAMP -> PhysicalType.INT64;
            case REAL -> PhysicalType.FLOAT;
            case DOUBLE -> PhysicalType.DOUBLE;
            case TEXT -> PhysicalType.BYTE_ARRAY;
            case DECIMAL ->
                field.precision() > ColumnType.MAX_DECIMAL_PRECISION
                        ? PhysicalType.FIXED_LEN_BYTE_ARRAY
                        : field.precision() > INT32_DIGITS ? PhysicalType.INT64 : PhysicalType.INT32;
        };
    }

    /** Takes a column of a table's batch, and boxes nothing. */
    static Slice of(Field field, Batch batch, int column) {
        Slice slice = new Slice(field, batch.size());
        for (int row = 0; row < batch.size(); row++) {
            if (batch.isNull(column, row)) {
                slice.nulls[row] = true;
                continue;
            }
            switch (slice.physical) {
                case BOOLEAN -> ((boolean[]) slice.values)[row] = batch.getBoolean(column, row);
                case INT32 -> ((int[]) slice.values)[row] = (int) batch.getLong(column, row);
                case INT64 -> ((long[]) slice.values)[row] = batch.getLong(column, row);
                case FLOAT -> ((float[]) slice.values)[row] = batch.getFloat(column, row);
                case DOUBLE -> ((double[]) slice.values)[row] = batch.getDouble(column, row);
                default ->
                    ((byte[][]) slice.values)[row] =
                            requireNonNull(batch.getString(column, row)).getBytes(UTF_8);
            }
        }
        return slice;
    }

    static Slice of(Field field, List<@Nullable Object[]> rows, int column) {
        Slice slice = new Slice(field, rows.size());
        for (int row = 0; row < rows.size(); row++) {
            Object value = rows.get(row)[column];
            if (value == null) {
                slice.nulls[row] = true;
                continue;
            }
            switch (slice.physical) {
                case BOOLEAN -> ((boolean[]) slice.values)[row] = (Boolean) value;
                case INT32 -> ((int[]) slice.values)[row] = Math.toIntExact(slice.units(value));
                case INT64 -> ((long[]) slice.values)[row] = slice.units(value);
                case FLOAT -> ((float[]) slice.values)[row] = ((Number) value).floatValue();
                case DOUBLE -> ((double[]) slice.values)[row] = ((Number) value).doubleValue();
                case BYTE_ARRAY -> ((byte[][]) slice.values)[row] = ((String) value).getBytes(UTF_8);
                default -> ((byte[][]) slice.values)[row] = slice.wide((BigDecimal) value);
            }
        }
        return slice;
    }

    private long units(Object value) {
        return switch (value) {
            case BigDecimal decimal -> decimal.movePointRight(field.scale()).longValueExact();
            case LocalDate date -> date.toEpochDay();
            case LocalDateTime time ->
                BigDecimal.valueOf(time.toEpochSecond(ZoneOffset.UTC))
                        .add(BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND), 9))
                        .movePointRight(field.scale())
                        .longValueExact();
            default -> ((Number) value).longValue();
        };
    }

    private byte[] wide(BigDecimal value) {
        byte[] shortest =
                value.movePointRight(field.scale()).toBigIntegerExact().toByteArray();
        byte[] padded = new byte[WIDE_DECIMAL_BYTES];
        Arrays.fill(padded, (byte) (value.signum() < 0 ? -1 : 0));
        System.arraycopy(shortest, 0, padded, padded.length - shortest.length, shortest.length);
        return padded;
    }

    int size() {
        return nulls.length;
    }

    void addTo(ColumnBatch batch, int column) {
        switch (physical) {
            case BOOLEAN -> batch.booleans(column, (boolean[]) values, nulls);
            case INT32 -> batch.ints(column, (int[]) values, nulls);
            case INT64 -> batch.longs(column, (long[]) values, nulls);
            case FLOAT -> batch.floats(column, (float[]) values, nulls);
            case DOUBLE -> batch.doubles(column, (double[]) values, nulls);
            case BYTE_ARRAY -> batch.bytes(column, (byte[][]) values, nulls);
            default -> batch.fixed(column, (byte[][]) values, nulls);
        }
    }
}
