package dev.fissure.internal.table.read;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.KeyRun;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.table.ColumnType;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of a snapshot that a query reads, in the order in which its batches have them.
 *
 * @param columns their numbers in the table, or {@link #ROW_ID}
 */
public record Fields(Snapshot snapshot, List<Integer> columns) {
    /** Stands for the id of the row. */
    public static final int ROW_ID = -1;

    public static ValueType typeOf(ColumnType type) {
        return switch (type.kind()) {
            case BOOLEAN -> ValueType.BOOLEAN;
            case INTEGER -> ValueType.INTEGER;
            case BIGINT -> ValueType.BIGINT;
            case REAL -> ValueType.REAL;
            case DOUBLE -> ValueType.DOUBLE;
            case DECIMAL -> ValueType.decimal(type.precision(), type.scale());
            case DATE -> ValueType.DATE;
            case TIMESTAMP -> type.equals(ColumnType.TIMESTAMP_NANOS) ? ValueType.TIMESTAMP_NANOS : ValueType.TIMESTAMP;
            case TEXT -> ValueType.TEXT;
        };
    }

    public ValueType type(int field) {
        int column = columns.get(field);
        return column == ROW_ID
                ? ValueType.INTEGER
                : typeOf(snapshot.schema().columns().get(column).type());
    }

    public List<ValueType> types() {
        return IntStream.range(0, columns.size()).mapToObj(this::type).toList();
    }

    /** Returns the stored columns among them. */
    public BitSet stored() {
        BitSet stored = new BitSet();
        for (int column : columns) {
            if (column != ROW_ID) {
                stored.set(column);
            }
        }
        return stored;
    }

    /** Returns the rows of a run from one position on. */
    public VectorBatch batch(KeyRun run, int from, int size, Scratch scratch) {
        return new RunBatch(this, run, from, null, size, scratch);
    }

    /** Returns the rows of a run at the first {@code size} of some positions. */
    public VectorBatch batch(KeyRun run, int[] positions, int size, Scratch scratch) {
        return new RunBatch(this, run, 0, positions, size, scratch);
    }

    /** Returns the rows with the first {@code size} of some ids. */
    public VectorBatch batch(int[] rows, int size, Scratch scratch) {
        return batch(new FetchedRun(snapshot, rows, size, scratch), 0, size, scratch);
    }
}
