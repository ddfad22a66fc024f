package dev.fissure.internal.table.column;

import org.jspecify.annotations.Nullable;

/** How rows are laid out in chunks, and the bitmaps that mark some rows of a chunk. A null bitmap marks none. */
public final class Chunks {
    private static final int SHIFT = 14;

    /** Rows in a chunk: few enough to copy for one changed value, and many enough for a vector scan. */
    public static final int ROWS = 1 << SHIFT;

    /** The length of every bitmap. */
    public static final int BITMAP_WORDS = ROWS / Long.SIZE;

    /** The most rows of a table, which is a whole number of chunks. */
    public static final int MAX_ROWS = Integer.MAX_VALUE - ROWS + 1;

    private Chunks() {}

    public static int chunkOf(int row) {
        return row >>> SHIFT;
    }

    public static int positionOf(int row) {
        return row & (ROWS - 1);
    }

    public static int firstRow(int chunk) {
        return chunk << SHIFT;
    }

    /** Returns the number of chunks that hold so many rows. */
    public static int count(int rowLimit) {
        return (rowLimit + ROWS - 1) >>> SHIFT;
    }

    /** Returns the number of rows in one chunk. */
    public static int rowsIn(int chunk, int rowLimit) {
        return Math.min(ROWS, rowLimit - firstRow(chunk));
    }

    public static boolean isMarked(long @Nullable [] bitmap, int position) {
        return bitmap != null && (bitmap[position >>> 6] & (1L << position)) != 0;
    }

    /** Returns the first marked position from {@code from} on, or {@code to} if there is none before that. */
    public static int nextMarked(long @Nullable [] bitmap, int from, int to) {
        for (int position = from; bitmap != null && position < to; position = (position | (Long.SIZE - 1)) + 1) {
            long rest = bitmap[position >>> 6] >>> position;
            if (rest != 0) {
                return Math.min(to, position + Long.numberOfTrailingZeros(rest));
            }
        }
        return to;
    }

    /** Is given some positions of one chunk. */
    public interface StretchVisitor {
        void visit(int chunk, int from, int to);
    }

    /** Visits the rows from {@code first} up to {@code end}, chunk by chunk. */
    public static void forEachStretch(int first, int end, StretchVisitor visitor) {
        for (int row = first; row < end; row = firstRow(chunkOf(row) + 1)) {
            visitor.visit(chunkOf(row), positionOf(row), rowsIn(chunkOf(row), end));
        }
    }

    public static void mark(long[] bitmap, int position) {
        bitmap[position >>> 6] |= 1L << position;
    }

    /** Removes the marked ones from the positions from {@code at} up to {@code end}, and returns their new end. */
    public static int dropMarked(long @Nullable [] bitmap, int[] positions, int at, int end) {
        if (bitmap == null) {
            return end;
        }
        int kept = at;
        for (int next = at; next < end; next++) {
            int position = positions[next];
            positions[kept] = position;
            kept += (int) (~bitmap[position >>> 6] >>> position) & 1;
        }
        return kept;
    }

    /** Writes the marked positions, each plus {@code first}, from {@code at} on, and returns where they end. */
    public static int listMarked(long[] bitmap, int first, int[] positions, int at) {
        int end = at;
        for (int word = 0; word < bitmap.length; word++) {
            for (long bits = bitmap[word]; bits != 0; bits &= bits - 1) {
                positions[end++] = first + word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return end;
    }

    /** Returns a bitmap of the rows that either marks. It may be one of the two, so it must not be changed. */
    public static long @Nullable [] union(long @Nullable [] first, long @Nullable [] second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        long[] both = new long[BITMAP_WORDS];
        for (int word = 0; word < BITMAP_WORDS; word++) {
            both[word] = first[word] | second[word];
        }
        return both;
    }

    static void checkRoom(int rowLimit) {
        if (rowLimit >= MAX_ROWS) {
            throw new IllegalArgumentException("A table cannot hold more than " + MAX_ROWS + " rows.");
        }
    }
}
