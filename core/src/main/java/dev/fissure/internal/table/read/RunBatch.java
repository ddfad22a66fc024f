package dev.fissure.internal.table.read;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.key.FloatKeys;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.KeyRun;
import org.jspecify.annotations.Nullable;

/** Some rows of a run of keys, whose columns are decoded as they are asked for. */
final class RunBatch extends VectorBatch {
    private final Fields fields;
    private final KeyRun run;

    /** The rows are at these positions, or if there are none, at those from {@code from} on. */
    private final int @Nullable [] positions;

    private final int from;

    RunBatch(Fields fields, KeyRun run, int from, int @Nullable [] positions, int size, Scratch scratch) {
        super(fields.columns().size(), size, scratch);
        this.fields = fields;
        this.run = run;
        this.from = from;
        this.positions = positions;
    }

    @Override
    protected VectorBatch narrow(int[] inner, int count, Scratch target) {
        int[] narrowed = positions != null
                ? compose(positions, inner, count, target)
                : from == 0 ? inner : shifted(inner, count, target);
        return run instanceof FetchedRun fetched
                ? fields.batch(compose(fetched.rows(), narrowed, count, target), count, target)
                : fields.batch(run, narrowed, count, target);
    }

    private int[] shifted(int[] inner, int count, Scratch target) {
        int[] shifted = target.ints(count);
        for (int at = 0; at < count; at++) {
            shifted[at] = from + inner[at];
        }
        return shifted;
    }

    @Override
    protected Vector compute(int field) {
        int column = fields.columns().get(field);
        if (column == Fields.ROW_ID) {
            long[] ids = scratch().longs(size());
            for (int at = 0; at < size(); at++) {
                ids[at] = run.rowAt(position(at));
            }
            return Vector.of(ValueType.INTEGER, ids, size());
        }
        Vector values = decode(
                fields.type(field),
                fields.snapshot().column(column),
                run.keys(column).array());
        long[] nulls = run.nulls(column);
        return nulls == null ? values : values.withNulls(marks(nulls));
    }

    private int position(int at) {
        return positions == null ? from + at : positions[at];
    }

    private Vector decode(ValueType type, ColumnData data, Object keys) {
        int size = size();
        if (type.kind() == ValueType.Kind.DOUBLE) {
            double[] values = scratch().doubles(size);
            toDoubles(positions == null ? (long[]) keys : longs(keys), from, size, values);
            return Vector.of(type, values, size);
        }
        long[] longs = longs(keys);
        if (type.kind() == ValueType.Kind.REAL) {
            double[] values = scratch().doubles(size);
            for (int at = 0; at < size; at++) {
                values[at] = FloatKeys.toFloat((int) longs[at]);
            }
            return Vector.of(type, values, size);
        }
        return data.isText() ? Vector.of(data.dictionary(), longs, size) : Vector.of(type, longs, size);
    }

    private static void toDoubles(long[] keys, int from, int size, double[] values) {
        for (int at = 0; at < size; at++) {
            values[at] = FloatKeys.toDouble(keys[from + at]);
        }
    }

    private long[] longs(Object keys) {
        int size = size();
        if (positions == null && keys instanceof int[] ints) {
            return Vector.of(ints, from, size, scratch()).longs();
        }
        if (positions == null && from == 0) {
            return (long[]) keys;
        }
        long[] longs = scratch().longs(size);
        if (positions == null) {
            System.arraycopy(keys, from, longs, 0, size);
        } else if (keys instanceof int[] ints) {
            gather(ints, positions, size, longs);
        } else {
            gather((long[]) keys, positions, size, longs);
        }
        return longs;
    }

    private static void gather(int[] keys, int[] positions, int size, long[] longs) {
        for (int at = 0; at < size; at++) {
            longs[at] = keys[positions[at]];
        }
    }

    private static void gather(long[] keys, int[] positions, int size, long[] longs) {
        for (int at = 0; at < size; at++) {
            longs[at] = keys[positions[at]];
        }
    }

    private boolean @Nullable [] marks(long[] nulls) {
        boolean[] marks = scratch().booleans(size());
        boolean any = false;
        for (int at = 0, size = size(); at < size; at++) {
            int position = position(at);
            marks[at] = (nulls[position >>> 6] >>> position & 1) != 0;
            any |= marks[at];
        }
        return any ? marks : null;
    }
}
