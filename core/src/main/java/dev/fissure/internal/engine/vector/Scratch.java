package dev.fissure.internal.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that one thread uses for one batch, and takes back for the next, so that they stay in the cache and a
 * query allocates nothing for each row. An array may be longer than was asked, and holds anything at first.
 */
public final class Scratch {
    /** Gives new arrays of exactly the length asked, which stay valid. Any thread may use it. */
    public static final Scratch HEAP = new Scratch(false);

    private final boolean reuses;
    private final Shelf longs = new Shelf();
    private final Shelf doubles = new Shelf();
    private final Shelf ints = new Shelf();
    private final Shelf booleans = new Shelf();
    private final Shelf objects = new Shelf();

    public Scratch() {
        this(true);
    }

    private Scratch(boolean reuses) {
        this.reuses = reuses;
    }

    /** Takes back all arrays, and so ends every vector and batch that uses one. */
    public void reset() {
        longs.used = 0;
        doubles.used = 0;
        ints.used = 0;
        booleans.used = 0;
        objects.used = 0;
    }

    public long[] longs(int length) {
        if (!reuses) {
            return new long[length];
        }
        return longs.peek() instanceof long[] old && old.length >= length
                ? longs.take(old)
                : longs.take(new long[room(length)]);
    }

    public double[] doubles(int length) {
        if (!reuses) {
            return new double[length];
        }
        return doubles.peek() instanceof double[] old && old.length >= length
                ? doubles.take(old)
                : doubles.take(new double[room(length)]);
    }

    public int[] ints(int length) {
        if (!reuses) {
            return new int[length];
        }
        return ints.peek() instanceof int[] old && old.length >= length
                ? ints.take(old)
                : ints.take(new int[room(length)]);
    }

    public boolean[] booleans(int length) {
        if (!reuses) {
            return new boolean[length];
        }
        return booleans.peek() instanceof boolean[] old && old.length >= length
                ? booleans.take(old)
                : booleans.take(new boolean[room(length)]);
    }

    public Object[] objects(int length) {
        if (!reuses) {
            return new Object[length];
        }
        return objects.peek() instanceof Object[] old && old.length >= length
                ? objects.take(old)
                : objects.take(new Object[room(length)]);
    }

    /** Returns the numbers from {@code first} on. */
    public int[] ascending(int first, int length) {
        int[] numbers = ints(length);
        for (int at = 0; at < length; at++) {
            numbers[at] = first + at;
        }
        return numbers;
    }

    public int[] filled(int value, int length) {
        int[] numbers = ints(length);
        Arrays.fill(numbers, 0, length, value);
        return numbers;
    }

    /** Batches of a query differ a little in size, and a query of one row needs no more than that. */
    private static int room(int length) {
        return length <= 1 || length > VectorBatch.MOST_ROWS ? length : Integer.highestOneBit(length - 1) << 1;
    }

    private static final class Shelf {
        private static final @Nullable Object[] EMPTY = {};

        private @Nullable Object[] arrays = EMPTY;
        private int used;

        @Nullable
        Object peek() {
            return used < arrays.length ? arrays[used] : null;
        }

        <T> T take(T array) {
            if (used == arrays.length) {
                arrays = Arrays.copyOf(arrays, 2 * used + 4);
            }
            arrays[used++] = array;
            return array;
        }
    }
}
