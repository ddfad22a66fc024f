package dev.fissure.internal.table.read;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.kernel.KernelChoice;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.FloatKeys;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.KeyRun;
import java.util.Arrays;
import java.util.OptionalLong;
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
        if (!run.holds(column)) {
            int[] rows = scratch().ints(size());
            for (int at = 0; at < size(); at++) {
                rows[at] = run.rowAt(position(at));
            }
            return fields.batch(rows, size(), scratch()).vector(field);
        }
        ValueType type = fields.type(field);
        Object stored = run.keys(column).array();
        long[] nulls = run.nulls(column);
        if (positions == null && type.kind() == ValueType.Kind.DOUBLE) {
            return toDoubles((long[]) stored, from).withNulls(nulls == null ? null : marksOfStretch(nulls));
        }
        long[] keys = longs(stored);
        Vector values = decode(type, fields.snapshot().column(column), keys);
        return nulls == null
                ? values
                : values.withNulls(
                        positions == null ? marksOfStretch(nulls) : marks(nulls, positions, keys, run.nullKey(column)));
    }

    private int position(int at) {
        return positions == null ? from + at : positions[at];
    }

    private Vector decode(ValueType type, ColumnData data, long[] longs) {
        int size = size();
        if (type.kind() == ValueType.Kind.DOUBLE) {
            return toDoubles(longs, 0);
        }
        if (type.kind() == ValueType.Kind.REAL) {
            double[] values = scratch().doubles(size);
            for (int at = 0; at < size; at++) {
                values[at] = FloatKeys.toFloat((int) longs[at]);
            }
            return Vector.of(type, values, size);
        }
        return data.isText() ? Vector.of(data.dictionary(), longs, size) : Vector.of(type, longs, size);
    }

    private Vector toDoubles(long[] keys, int first) {
        double[] values = scratch().doubles(size());
        KernelChoice.active().kernels().decode(keys, first, size(), values);
        return Vector.of(ValueType.DOUBLE, values, size());
    }

    private long[] longs(Object keys) {
        int size = size();
        if (positions != null) {
            return WideKeys.at(keys, positions, 0, size, scratch().longs(size));
        }
        if (keys instanceof int[] ints) {
            return Vector.of(ints, from, size, scratch()).longs();
        }
        return from == 0
                ? (long[]) keys
                : WideKeys.from(keys, from, size, scratch().longs(size));
    }

    /** NULLs are mostly rare, so this looks at each word and not at each row. */
    private boolean @Nullable [] marksOfStretch(long[] nulls) {
        int end = from + size();
        int next = Chunks.nextMarked(nulls, from, end);
        if (next == end) {
            return null;
        }
        boolean[] marks = scratch().booleans(size());
        Arrays.fill(marks, 0, size(), false);
        for (; next < end; next = Chunks.nextMarked(nulls, next + 1, end)) {
            marks[next - from] = true;
        }
        return marks;
    }

    private boolean @Nullable [] marks(long[] nulls, int[] positions, long[] keys, OptionalLong nullKey) {
        int size = size();
        boolean[] marks = scratch().booleans(size);
        if (nullKey.isPresent()) {
            int[] found = scratch().ints(size);
            int count = KeyArray.of(keys).select(0, size, nullKey.getAsLong(), nullKey.getAsLong(), found, 0);
            Arrays.fill(marks, 0, count == 0 ? 0 : size, false);
            for (int at = 0; at < count; at++) {
                marks[found[at]] = true;
            }
            return count == 0 ? null : marks;
        }
        boolean any = false;
        for (int at = 0; at < size; at++) {
            int position = positions[at];
            marks[at] = (nulls[position >>> 6] >>> position & 1) != 0;
            any |= marks[at];
        }
        return any ? marks : null;
    }
}
