package dev.fissure.internal.table.filter;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.KeyRun;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * All that one junction asks of one column.
 *
 * @param column the column's number in its table
 * @param keys the keys that match
 * @param matchesNull whether NULL does
 */
public record ColumnPredicate(int column, ColumnData data, KeySet keys, boolean matchesNull) implements Predicate {
    /** Returns whether the column's index, which holds no NULLs, has all matching rows. */
    public boolean isIndexable() {
        return !matchesNull || !data.mayHaveNulls();
    }

    @Override
    public int select(KeyRun run, int from, int to, int[] positions, int at) {
        long[] nulls = nullsToCheck(run);
        if (matchesNull && nulls != null) {
            return refine(run, positions, at, Conjunction.TRUE.select(run, from, to, positions, at));
        }
        if (keys.rangeCount() == 0) {
            return at;
        }
        KeyArray array = run.keys(column);
        int end = array.select(from, to, keys.low(0), keys.high(keys.rangeCount() - 1), positions, at);
        return Chunks.dropMarked(
                nulls, positions, at, keys.rangeCount() == 1 ? end : keepKeys(array, positions, at, end));
    }

    @Override
    public int refine(KeyRun run, int[] positions, int at, int end) {
        long[] nulls = nullsToCheck(run);
        KeyArray array = run.keys(column);
        if (nulls == null || !matchesNull) {
            return Chunks.dropMarked(nulls, positions, at, keepKeys(array, positions, at, end));
        }
        KeyTest test = keys.test();
        int kept = at;
        for (int next = at; next < end; next++) {
            int position = positions[next];
            positions[kept] = position;
            kept += Chunks.isMarked(nulls, position) ? 1 : test.count(array.get(position));
        }
        return kept;
    }

    @Override
    public void addColumnsTo(BitSet columns) {
        columns.set(column);
    }

    /** Returns null where testing the keys gives the right answer for the NULLs too. */
    private long @Nullable [] nullsToCheck(KeyRun run) {
        long[] nulls = run.nulls(column);
        OptionalLong key = nulls == null ? OptionalLong.empty() : run.nullKey(column);
        return key.isPresent() && keys.overlaps(key.getAsLong(), key.getAsLong()) == matchesNull ? null : nulls;
    }

    private int keepKeys(KeyArray array, int[] positions, int at, int end) {
        if (keys.rangeCount() == 1) {
            return array.array() instanceof long[] longs
                    ? keepRange(longs, keys.low(0), keys.high(0), positions, at, end)
                    : keepRange((int[]) array.array(), keys.low(0), keys.high(0), positions, at, end);
        }
        KeyTest test = keys.test();
        int kept = at;
        for (int next = at; next < end; next++) {
            int position = positions[next];
            positions[kept] = position;
            kept += test.count(array.get(position));
        }
        return kept;
    }

    private static int keepRange(long[] array, long low, long high, int[] positions, int at, int end) {
        int kept = at;
        for (int next = at; next < end; next++) {
            int position = positions[next];
            positions[kept] = position;
            kept += KeyTest.within(array[position], low, high);
        }
        return kept;
    }

    private static int keepRange(int[] array, long low, long high, int[] positions, int at, int end) {
        int kept = at;
        for (int next = at; next < end; next++) {
            int position = positions[next];
            positions[kept] = position;
            kept += KeyTest.within(array[position], low, high);
        }
        return kept;
    }
}
