package dev.fissure.internal.lab.data;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.store.ArraySource;
import dev.fissure.internal.store.KeySource;
import java.util.Arrays;

/**
 * A column without NULLs, beside a copy sorted by the JDK.
 *
 * <p>The copy says how many rows any answer must have, without the code under test. It also turns ranks into keys, so
 * that a workload has the same shape and selectivity on any data. On the paper's data a rank is its own key.
 */
public final class Dataset {
    private final String name;
    private final KeyType type;
    private final KeyArray keys;
    private final KeyArray sorted;

    private Dataset(String name, KeyType type, KeyArray keys) {
        if (keys.length() == 0) {
            throw new IllegalArgumentException("There are no values in " + name + ".");
        }
        this.name = name;
        this.type = type;
        this.keys = keys;
        this.sorted = copy(keys, keys.length());
        if (sorted.array() instanceof int[] ints) {
            Arrays.sort(ints);
        } else {
            Arrays.sort((long[]) sorted.array());
        }
    }

    /** Returns the first {@code rows} keys. It may keep the array, which must not change afterwards. */
    public static Dataset ofFirst(int rows, String name, KeyType type, KeyArray keys) {
        return new Dataset(name, type, rows == keys.length() ? keys : copy(keys, rows));
    }

    public static Dataset generate(Distribution distribution, KeyWidth width, int rows, long seed) {
        return width == KeyWidth.BITS_32
                ? new Dataset(distribution.toString(), KeyType.INT, KeyArray.of(distribution.ints(rows, seed)))
                : new Dataset(distribution.toString(), KeyType.LONG, KeyArray.of(distribution.longs(rows, seed)));
    }

    /** Returns the first {@code limit} rows, or all if there are no more. */
    public Dataset head(int limit) {
        return limit >= rows() ? this : ofFirst(limit, name, type, keys);
    }

    public String name() {
        return name;
    }

    public KeyType type() {
        return type;
    }

    public int rows() {
        return keys.length();
    }

    public KeySource source() {
        return keys.array() instanceof int[] ints ? ArraySource.of(ints) : ArraySource.of((long[]) keys.array());
    }

    public long keyOfRow(int row) {
        return keys.get(row);
    }

    public long keyOfRank(int rank) {
        return sorted.get(rank);
    }

    /** Returns the keys of the ranks {@code [low, high)}. Where keys repeat, more rows than those may have them. */
    public KeyRange keysOfRanks(int low, int high) {
        return new KeyRange(sorted.get(low), sorted.get(high - 1));
    }

    public int count(KeyRange range) {
        return range.isEmpty() ? 0 : rowsUpTo(range.high()) - rowsBelow(range.low());
    }

    public int rowsBelow(long key) {
        return key == Long.MIN_VALUE ? 0 : rowsUpTo(key - 1);
    }

    private int rowsUpTo(long key) {
        int from = 0;
        int to = rows();
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (sorted.get(middle) <= key) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    private static KeyArray copy(KeyArray keys, int length) {
        KeyArray copy = KeyArray.allocate(keys.width(), length);
        keys.copyTo(0, copy, 0, length);
        return copy;
    }
}
