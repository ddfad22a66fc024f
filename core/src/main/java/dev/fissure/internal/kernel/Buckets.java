package dev.fissure.internal.kernel;

/**
 * Divides keys into up to thousands of ascending ranges with about as many rows each, and finds a key's range with one
 * look-up. So one pass does the work of a dozen partitions in two, at the same price for both key widths. Immutable.
 *
 * <p>The span of a sample is cut into equal cells by the keys' leading bits. A table has the sample's rank at the start of
 * each cell, and ranks within a cell are interpolated. That suits floating-point keys, which are linear in their values
 * between two powers of two. Keys outside the span go to the first or the last bucket.
 */
public final class Buckets {
    /** A rank must fit 16 bits. */
    public static final int MOST = (1 << 13) - 1;

    /** A key's place in the span is known to this many bits. */
    private static final int PLACE_BITS = 28;

    private static final int CELL_BITS = 12;

    /** Ranks count in buckets, with this many bits after the point. */
    private static final int FRACTION_BITS = 3;

    /** A few keys far from the others would crowd those into one cell, so the span leaves out the ends of the sample. */
    private static final int SAMPLES_FOR_ONE_LEFT_OUT = 1024;

    private final long least;
    private final long greatest;
    private final int placeShift;
    private final int cellShift;
    /** For each cell, its first rank in the upper half, and in the lower by how much ranks rise across it. */
    private final int[] cells;

    private final long[] lows;
    private final float[] shares;

    /** Makes at most {@code wanted} buckets, which must be at most {@link #MOST}. */
    public Buckets(KeyArray sample, int wanted) {
        int size = sample.length();
        long[] sorted = sample.sorted(size, Math.min(2 * SAMPLES_FOR_ONE_LEFT_OUT, 16 * wanted));
        int leftOut = sorted.length / SAMPLES_FOR_ONE_LEFT_OUT;
        least = size == 0 ? 0 : sorted[leftOut];
        greatest = size == 0 ? 0 : sorted[sorted.length - 1 - leftOut];
        placeShift = Math.max(0, bitsOf(greatest - least) - PLACE_BITS);
        int lastPlace = (int) ((greatest - least) >>> placeShift);
        cellShift = Math.max(0, bitsOf(lastPlace) - CELL_BITS);
        int[] places = new int[size];
        place(sample, 0, size, places);
        char[] ranks = rankCells(places, (lastPlace >>> cellShift) + 1, wanted);
        cells = new int[1 << CELL_BITS];
        for (int cell = 0; cell < ranks.length - 1; cell++) {
            cells[cell] = ranks[cell] << Character.SIZE | (ranks[cell + 1] - ranks[cell]);
        }
        lows = new long[bucketAt(lastPlace) + 1];
        for (int bucket = 1, cell = 0; bucket < lows.length; bucket++) {
            int rank = bucket << FRACTION_BITS;
            while (ranks[cell + 1] < rank) {
                cell++;
            }
            int rise = ranks[cell + 1] - ranks[cell];
            long intoCell = (((long) (rank - ranks[cell]) << cellShift) + rise - 1) / rise;
            lows[bucket] = least + ((((long) cell << cellShift) + intoCell) << placeShift);
        }
        shares = new float[lows.length];
        for (int place : places) {
            shares[bucketAt(place)] += 1f / size;
        }
    }

    public int count() {
        return lows.length;
    }

    /** Returns the least key of a bucket other than the first. */
    public long low(int bucket) {
        return lows[bucket];
    }

    /** Returns the part of the sample that is in a bucket. */
    double share(int bucket) {
        return shares[bucket];
    }

    /** Writes the bucket of each key, from the start of {@code buckets}. It overwrites as much of {@code spare}. */
    void classify(KeyArray keys, int from, int to, int[] buckets, int[] spare) {
        place(keys, from, to, buckets);
        lookUp(buckets, to - from, spare);
        interpolate(buckets, to - from, spare);
    }

    /** The look-ups have a loop of their own, so that the JIT can vectorise the rest. */
    private void lookUp(int[] places, int count, int[] found) {
        int[] table = cells;
        int shift = cellShift;
        for (int i = 0; i < count; i++) {
            found[i] = table[(places[i] >>> shift) & (table.length - 1)];
        }
    }

    private void interpolate(int[] places, int count, int[] found) {
        int shift = cellShift;
        for (int i = 0; i < count; i++) {
            places[i] = bucketAt(places[i], found[i], shift);
        }
    }

    /** Writes the place of each key in the span, from the start of {@code places}. */
    private void place(KeyArray keys, int from, int to, int[] places) {
        if (keys.array() instanceof long[] wide) {
            place(wide, from, to - from, places);
        } else {
            // The JIT vectorises a loop only if it can tell that its reads and writes are at the same position.
            System.arraycopy(keys.array(), from, places, 0, to - from);
            place(places, to - from);
        }
    }

    private void place(int[] keys, int count) {
        int low = (int) least;
        int high = (int) greatest;
        for (int i = 0; i < count; i++) {
            keys[i] = (Math.max(low, Math.min(high, keys[i])) - low) >>> placeShift;
        }
    }

    private void place(long[] keys, int from, int count, int[] places) {
        for (int i = 0; i < count; i++) {
            places[i] = (int) ((Math.max(least, Math.min(greatest, keys[from + i])) - least) >>> placeShift);
        }
    }

    private int bucketAt(int place) {
        return bucketAt(place, cells[place >>> cellShift], cellShift);
    }

    private static int bucketAt(int place, int cell, int cellShift) {
        int intoCell = place & ((1 << cellShift) - 1);
        return ((cell >>> Character.SIZE) + (((cell & Character.MAX_VALUE) * intoCell) >>> cellShift))
                >>> FRACTION_BITS;
    }

    /** No cell rises by more than a bucket for each of its places, so every bucket has keys of its own. */
    private char[] rankCells(int[] places, int count, int wanted) {
        int[] sampled = new int[count];
        for (int place : places) {
            sampled[place >>> cellShift]++;
        }
        double rankASample = ((wanted << FRACTION_BITS) - 1.0) / Math.max(1, places.length);
        char[] found = new char[count + 1];
        double rank = 0;
        for (int cell = 0; cell < count; cell++) {
            rank += Math.min(sampled[cell] * rankASample, 1 << (cellShift + FRACTION_BITS));
            found[cell + 1] = (char) Math.min((int) rank, found[cell] + (1 << (cellShift + FRACTION_BITS)));
        }
        return found;
    }

    private static int bitsOf(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }
}
