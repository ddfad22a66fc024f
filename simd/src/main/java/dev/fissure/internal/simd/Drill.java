package dev.fissure.internal.simd;

/** Calls a vector loop on made-up keys. The loops have no branch that depends on a key, so zeros will do. */
final class Drill {
    static final int MOST_ROWS = 256;

    private final int[] ints = new int[MOST_ROWS];
    private final long[] longs = new long[MOST_ROWS];
    private final int[] rows = new int[MOST_ROWS];
    private final float[] floats = new float[MOST_ROWS];
    private final double[] doubles = new double[MOST_ROWS];

    /**
     * Makes {@code calls} calls, of which one in {@code period} has {@code length} rows and the others none. They are made
     * from this one interpreted method, so that the loop is what gets compiled, and not a caller that has inlined it.
     */
    void run(Loop loop, int calls, int period, int length) {
        for (int call = 0; call < calls; call++) {
            int to = call % period == 0 ? length : 0;
            boolean backward = call / period % 2 == 1;
            switch (loop) {
                case COUNT_32 -> IntLoops.count(ints, 0, to, 0, 1);
                case COUNT_64 -> LongLoops.count(longs, 0, to, 0, 1);
                case COUNT_DOUBLES -> LongLoops.count(doubles, 0, to, 0, 1);
                case SELECT_32 -> IntLoops.select(ints, 0, to, 0, 1, rows, 0);
                case SELECT_64 -> LongLoops.select(longs, 0, to, 0, 1, rows, 0);
                case EXTRACT_32 -> IntLoops.extract(ints, 0, to, 0, 1, 0, ints, rows, 0);
                case EXTRACT_64 -> LongLoops.extract(longs, 0, to, 0, 1, 0, longs, rows, 0);
                case DEAL_32 -> IntLoops.deal(ints, rows, 0, to, backward, 1, ints, rows, 0, to);
                case DEAL_64 -> LongLoops.deal(longs, rows, 0, to, backward, 1, longs, rows, 0, to);
                case ENCODE_32 -> IntLoops.encode(floats, 0, to, ints);
                case ENCODE_64 -> LongLoops.encode(doubles, 0, to, longs);
                case DECODE_64 -> LongLoops.decode(longs, 0, to, doubles);
            }
        }
    }
}
