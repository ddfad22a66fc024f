package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.FloatKeys;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A range of a column's keys, divided wherever a {@link GroupKey} may change. A row's step then tells its group, so a histogram
 * computes no expression for any row. Immutable.
 *
 * <p>Bins are about equally wide, so a key's distance from the lowest leads to its step or to one just before it.
 */
final class Steps {
    private static final int MOST_STEPS = 4_200;
    private static final int CELLS_PER_STEP = 8;

    /** A vector pass for each of so many steps is quicker than looking up the step of each key. */
    private static final int MOST_PASSES = 24;

    private final ValueType.Kind kind;

    /** The greatest key of each step. */
    private final long[] ends;

    private final double origin;
    private final double cellsPerUnit;
    private final short[] firstStepOfCell;

    private Steps(ValueType.Kind kind, long low, long[] ends) {
        this.kind = kind;

        this.ends = ends;
        firstStepOfCell = new short[CELLS_PER_STEP * ends.length];
        origin = value(low);
        cellsPerUnit = firstStepOfCell.length / (value(ends[ends.length - 1]) - origin);
        for (int step = 0, cell = 0; step < ends.length; step++) {
            for (int last = cellOf(ends[step]); cell <= last; cell++) {
                firstStepOfCell[cell] = (short) step;
            }
        }
    }

    /** Finds the steps by halving each range that is not of one group. Returns null if there are too many. */
    static @Nullable Steps find(GroupKey key, ValueType type, long low, long high) {
        Scratch scratch = new Scratch();
        LongStream.Builder ends = LongStream.builder().add(high);
        int found = 1;
        long[] lows = {low};
        long[] highs = {high};
        while (lows.length > 0) {
            boolean[] settled = key.areOneGroup(lows, highs, scratch);
            long[] nextLows = new long[2 * lows.length];
            long[] nextHighs = new long[2 * lows.length];
            int next = 0;
            for (int at = 0; at < lows.length; at++) {
                long middle = lows[at] + ((highs[at] - lows[at]) >>> 1);
                if (!settled[at] && middle == lows[at]) {
                    ends.add(middle);
                    found++;
                } else if (!settled[at]) {
                    nextLows[next] = lows[at];
                    nextHighs[next++] = middle;
                    nextLows[next] = middle;
                    nextHighs[next++] = highs[at];
                }
            }
            if (found + next / 2 > MOST_STEPS) {
                return null;
            }
            lows = Arrays.copyOf(nextLows, next);
            highs = Arrays.copyOf(nextHighs, next);
        }
        return new Steps(type.kind(), low, ends.build().sorted().toArray());
    }

    /** Returns the number of steps, which is also the place at which NULLs are counted. */
    int count() {
        return ends.length;
    }

    long end(int step) {
        return ends[step];
    }

    int stepOf(long key) {
        int step = firstStepOfCell[cellOf(key)];
        while (key > ends[step]) {
            step++;
        }
        return step;
    }

    /** Adds one to the count of the step of each of some keys of a piece. */
    void tally(long[] keys, int size, CopiedColumn column, int piece, int[] counts) {
        int first = stepOf(column.low(piece));
        int last = stepOf(column.high(piece));
        boolean hasNull = column.hasNull(piece);
        long nullKey = column.nullKey();
        if (last - first > MOST_PASSES) {
            for (int at = 0; at < size; at++) {
                counts[keys[at] == nullKey && hasNull ? ends.length : stepOf(keys[at])]++;
            }
            return;
        }
        int nulls = hasNull ? KeyArray.of(keys).count(0, size, nullKey, nullKey) : 0;
        int left = size - nulls;
        for (int step = first; step < last && left > 0; step++) {
            int above = countAbove(keys, size, ends[step]) - (nullKey > ends[step] ? nulls : 0);
            counts[step] += left - above;
            left = above;
        }
        counts[last] += left;
        counts[ends.length] += nulls;
    }

    /** The JIT vectorises these loops. The sign of a difference decides, unless the key's own sign does. */
    private static int countAbove(long[] keys, int size, long bound) {
        long above = 0;
        if (bound >= 0) {
            for (int at = 0; at < size; at++) {
                above += ((bound - keys[at]) & ~keys[at]) >>> (Long.SIZE - 1);
            }
        } else {
            for (int at = 0; at < size; at++) {
                above += ((bound - keys[at]) | ~keys[at]) >>> (Long.SIZE - 1);
            }
        }
        return (int) above;
    }

    private int cellOf(long key) {
        return Math.max(0, Math.min(firstStepOfCell.length - 1, (int) ((value(key) - origin) * cellsPerUnit)));
    }

    private double value(long key) {
        return kind == ValueType.Kind.DOUBLE
                ? FloatKeys.toDouble(key)
                : kind == ValueType.Kind.REAL ? FloatKeys.toFloat((int) key) : (double) key;
    }

    long memoryBytes() {
        return (long) Long.BYTES * ends.length + (long) Short.BYTES * firstStepOfCell.length;
    }
}
