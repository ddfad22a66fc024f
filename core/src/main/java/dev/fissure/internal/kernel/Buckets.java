package dev.fissure.internal.kernel;

import java.util.Arrays;

/**
 * Divides keys into up to thousands of ascending ranges with about as many rows each, and finds a key's range with one
 * look-up. So one pass does the work of ten partitions in two, at the same price for both key widths. Immutable.
 *
 * <p>The span of a sample is cut into equal cells by the keys' leading bits, and neighbouring cells share a bucket. Keys
 * outside the span go to the first or the last bucket.
 */
public final class Buckets {
    public static final int MOST = 1 << 13;

    private static final int MOST_CELL_BITS = 16;

    /** A few keys far from the others would crowd those into one cell, so the span leaves out the ends of the sample. */
    private static final int SAMPLES_FOR_ONE_LEFT_OUT = 1024;

    private final long least;
    private final long greatest;
    private final int cellShift;
    private final char[] bucketOfCell;
    private final long[] lows;

    /** Makes about {@code wanted} buckets, which must be at most half of {@link #MOST}. */
    public Buckets(KeyArray sample, int wanted) {
        int size = sample.length();
        long[] sorted = sample.sorted(size, Math.min(2 * SAMPLES_FOR_ONE_LEFT_OUT, 16 * wanted));
        int leftOut = sorted.length / SAMPLES_FOR_ONE_LEFT_OUT;
        least = size == 0 ? 0 : sorted[leftOut];
        greatest = size == 0 ? 0 : sorted[sorted.length - 1 - leftOut];
        double share = Math.max(1.0, (double) size / wanted);

        // Few cells are quicker to look up, so there are more only if keys crowd in some.
        int cellBits = Math.min(MOST_CELL_BITS, bitsOf(wanted) + 2);
        int[] sampled = countCells(sample, cellBits);
        if (Arrays.stream(sampled).max().orElse(0) > 2 * share) {
            cellBits = Math.min(MOST_CELL_BITS, cellBits + 4);
            sampled = countCells(sample, cellBits);
        }
        cellShift = shiftFor(cellBits);
        bucketOfCell = new char[sampled.length];
        lows = divide(sampled, share);
    }

    public int count() {
        return lows.length;
    }

    /** Returns the least key of a bucket other than the first. */
    public long low(int bucket) {
        return lows[bucket];
    }

    /** Writes the bucket of each key at its position. */
    void classify(KeyArray keys, int from, int to, int[] buckets) {
        keys.cells(from, to, least, greatest, cellShift, buckets);
        for (int i = from; i < to; i++) {
            buckets[i] = bucketOfCell[buckets[i]];
        }
    }

    private int[] countCells(KeyArray sample, int cellBits) {
        int shift = shiftFor(cellBits);
        int[] cells = new int[sample.length()];
        sample.cells(0, cells.length, least, greatest, shift, cells);
        int[] counts = new int[(int) ((greatest - least) >>> shift) + 1];
        for (int cell : cells) {
            counts[cell]++;
        }
        return counts;
    }

    private long[] divide(int[] sampled, double share) {
        long[] found = new long[Math.min(MOST, sampled.length)];
        int count = 1;
        int held = 0;
        for (int cell = 0; cell < sampled.length; cell++) {
            if (held > 0 && held + sampled[cell] / 2.0 > share && count < found.length) {
                found[count++] = least + ((long) cell << cellShift);
                held = 0;
            }
            held += sampled[cell];
            bucketOfCell[cell] = (char) (count - 1);
        }
        return Arrays.copyOf(found, count);
    }

    private int shiftFor(int cellBits) {
        return Math.max(0, bitsOf(greatest - least) - cellBits);
    }

    private static int bitsOf(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }
}
