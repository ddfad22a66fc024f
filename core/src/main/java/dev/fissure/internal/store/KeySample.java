package dev.fissure.internal.store;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.kernel.Scratch;
import dev.fissure.internal.key.KeyRange;
import java.util.SplittableRandom;

/** Keys from all over a source, which stand for it until it has been copied. Immutable. */
public final class KeySample {
    private final KeyArray keys;
    private final int size;
    private final double rowsPerKey;

    /** Reads {@code runs} runs of neighbouring rows, since those cost one cache miss together, or else every row. */
    public KeySample(KeySource source, int runs, int runRows, SplittableRandom random) {
        int rows = source.rowLimit();
        boolean whole = rows <= (long) runs * runRows;
        KeyArray sampled = KeyArray.allocate(source.width(), whole ? rows : runs * runRows);
        int[] taken = {0};
        KeySource.BlockVisitor take = (block, from, to, firstRow, absent) -> {
            if (absent == null) {
                block.copyTo(from, sampled, taken[0], to - from);
                taken[0] += to - from;
                return;
            }
            for (int position = from; position < to; position++) {
                sampled.set(taken[0], block.get(position));
                taken[0] += SourceBlocks.presence(absent, position);
            }
        };
        if (whole) {
            source.read(0, rows, take);
        }
        for (int run = 0; run < runs && !whole; run++) {
            int start = (int) ((long) rows * run / runs) + random.nextInt(rows / runs - runRows + 1);
            source.read(start, start + runRows, take);
        }
        keys = sampled;
        size = taken[0];
        rowsPerKey = (double) rows / Math.max(1, sampled.length());
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return (long) keys.length() * keys.width().bytes();
    }

    /** Returns how many of the sample's own keys are in the range. */
    public int count(long low, long high) {
        return keys.count(0, size, low, high);
    }

    /** Returns about how many of the source's keys are in the range. */
    public long estimate(long low, long high) {
        return Math.round(count(low, high) * rowsPerKey);
    }

    /** Returns a copy of the sample's keys in the range, in the order of their rows. */
    public KeyArray within(KeyRange range) {
        Entries found = Entries.allocate(keys.width(), count(range.low(), range.high()) + Scratch.SCAN_ROWS);
        int count = 0;
        for (int from = 0; from < size; from += Scratch.SCAN_ROWS) {
            int to = Math.min(size, from + Scratch.SCAN_ROWS);
            count = keys.extract(from, to, range.low(), range.high(), from, found, count);
        }
        return found.resized(count, count).keys();
    }

    /** Returns up to {@code most} of the keys, in order. */
    public long[] sorted(int most) {
        return keys.sorted(size, most);
    }
}
