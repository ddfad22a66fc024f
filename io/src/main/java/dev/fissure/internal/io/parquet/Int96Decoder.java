package dev.fissure.internal.io.parquet;

import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.schema.ColumnSchema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The timestamps of Hive, Impala and Spark: nanoseconds of the day, then a Julian day. */
record Int96Decoder(ParquetFile file, ColumnSchema schema) implements Decoder {
    private static final long JULIAN_1970 = 2_440_588;
    private static final long NANOS_PER_DAY = 86_400_000_000_000L;

    /** Microseconds reach the year 9999, which is a common stand-in, so they are preferred where they are exact. */
    @Override
    public ColumnType type() throws IOException {
        return file.isFromSpark() || fitsMicroseconds() ? ColumnType.TIMESTAMP : ColumnType.TIMESTAMP_NANOS;
    }

    private boolean fitsMicroseconds() throws IOException {
        try {
            file.read(schema, batch -> {
                append(batch, new ColumnBuilder(new Column(schema.name(), ColumnType.TIMESTAMP)));
                return true;
            });
            return true;
        } catch (Misfit finer) {
            return false;
        }
    }

    @Override
    public boolean fills(ColumnType target) {
        return target.kind() == ColumnType.Kind.TIMESTAMP;
    }

    @Override
    public void append(ColumnReader batch, ColumnBuilder column) {
        ByteBuffer bytes = ByteBuffer.wrap(batch.getBinaryValues()).order(ByteOrder.LITTLE_ENDIAN);
        int[] starts = batch.getBinaryStarts();
        ColumnType type = column.column().type();
        long nanosPerTick = type.equals(ColumnType.TIMESTAMP) ? 1000 : 1;
        Decoders.eachValue(batch, column, row -> {
            long nanos = bytes.getLong(starts[row]);
            long day = bytes.getInt(starts[row] + Long.BYTES) - JULIAN_1970;
            if (nanos % nanosPerTick != 0) {
                throw new Misfit("It has nanoseconds. Make it timestamp(9) in the option types.");
            }
            try {
                long midnight = Math.multiplyExact(day, NANOS_PER_DAY / nanosPerTick);
                column.appendLong(Math.addExact(midnight, nanos / nanosPerTick));
            } catch (ArithmeticException overflow) {
                throw new Misfit("A timestamp is outside the years that " + type + " can hold.");
            }
        });
    }
}
