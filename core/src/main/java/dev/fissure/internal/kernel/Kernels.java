package dev.fissure.internal.kernel;

/**
 * The innermost loops, for both key widths. {@link ScalarKernels} is the reference, and every implementation gives
 * exactly its results, in its order.
 *
 * <p>Positions run from {@code from} up to, but not including, {@code to}. Key bounds are inclusive, with {@code low <=
 * high}. A method that writes matches from {@code at} needs room for {@code to - from} of them, may leave anything in
 * the part that it does not use, and returns the position after the last match.
 */
public interface Kernels {
    /** Counts the keys in range. */
    int count(int[] keys, int from, int to, int low, int high);

    int count(long[] keys, int from, int to, long low, long high);

    /** Counts the values whose keys are in range. */
    int count(double[] values, int from, int to, long low, long high);

    /** Writes the positions of the keys in range, in order. */
    int select(int[] keys, int from, int to, int low, int high, int[] positions, int at);

    int select(long[] keys, int from, int to, long low, long high, int[] positions, int at);

    /** Writes the keys in range, in order, beside row ids that count up from {@code firstRow} at {@code from}. */
    int extract(int[] keys, int from, int to, int low, int high, int firstRow, int[] toKeys, int[] toRows, int at);

    int extract(long[] keys, int from, int to, long low, long high, int firstRow, long[] toKeys, int[] toRows, int at);

    /**
     * The step of every partition: deals entries out to the two ends of a gap, and returns how many went left. Those
     * under the pivot are written upward from {@code left}, and the others downward from {@code right - 1}.
     *
     * <p>It may overwrite {@code to - from} places at each end. Those at one end may overlap the input, provided that
     * the input is read away from that end: backward for the right one. The two ends may overlap only if the gap is
     * exactly as long as the input.
     */
    int deal(
            int[] keys,
            int[] rows,
            int from,
            int to,
            boolean backward,
            int pivot,
            int[] toKeys,
            int[] toRows,
            int left,
            int right);

    int deal(
            long[] keys,
            int[] rows,
            int from,
            int to,
            boolean backward,
            long pivot,
            long[] toKeys,
            int[] toRows,
            int left,
            int right);

    /** Writes the keys of {@code length} values to the start of {@code keys}. */
    void encode(float[] values, int from, int length, int[] keys);

    void encode(double[] values, int from, int length, long[] keys);

    /** Writes the values of {@code length} keys to the start of {@code values}. */
    void decode(long[] keys, int from, int length, double[] values);
}
