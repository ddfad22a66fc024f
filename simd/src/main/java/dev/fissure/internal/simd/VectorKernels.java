package dev.fissure.internal.simd;

import dev.fissure.internal.kernel.Kernels;
import dev.fissure.internal.kernel.ScalarKernels;
import dev.fissure.internal.key.FloatKeys;

/** Gives the whole vectors of each call to a vector loop that is ready for them, and the other keys to the scalar one. */
final class VectorKernels implements Kernels {
    private static final ScalarKernels SCALAR = new ScalarKernels();

    private final WarmUp[] warmUps = new WarmUp[Loop.values().length];

    /** Without {@code warmUp}, the vector loops do the work from the first call. */
    VectorKernels(boolean warmUp) {
        Loop[] loops = Loop.values();
        for (int i = 0; i < loops.length; i++) {
            warmUps[i] = new WarmUp(loops[i], !warmUp);
        }
    }

    @Override
    public int count(int[] keys, int from, int to, int low, int high) {
        int end = from + vectorRows(Loop.COUNT_32, to - from);
        int count = end == from ? 0 : IntLoops.count(keys, from, end, low, high);
        return count + SCALAR.count(keys, end, to, low, high);
    }

    @Override
    public int count(long[] keys, int from, int to, long low, long high) {
        int end = from + vectorRows(Loop.COUNT_64, to - from);
        int count = end == from ? 0 : LongLoops.count(keys, from, end, low, high);
        return count + SCALAR.count(keys, end, to, low, high);
    }

    @Override
    public int count(double[] values, int from, int to, long low, long high) {
        int end = from + vectorRows(Loop.COUNT_DOUBLES, to - from);
        int count = end == from ? 0 : LongLoops.count(values, from, end, low, high);
        return count + SCALAR.count(values, end, to, low, high);
    }

    @Override
    public int select(int[] keys, int from, int to, int low, int high, int[] positions, int at) {
        int end = from + vectorRows(Loop.SELECT_32, to - from);
        int next = end == from ? at : IntLoops.select(keys, from, end, low, high, positions, at);
        return SCALAR.select(keys, end, to, low, high, positions, next);
    }

    @Override
    public int select(long[] keys, int from, int to, long low, long high, int[] positions, int at) {
        int end = from + vectorRows(Loop.SELECT_64, to - from);
        int next = end == from ? at : LongLoops.select(keys, from, end, low, high, positions, at);
        return SCALAR.select(keys, end, to, low, high, positions, next);
    }

    @Override
    public int extract(
            int[] keys, int from, int to, int low, int high, int firstRow, int[] toKeys, int[] toRows, int at) {
        int end = from + vectorRows(Loop.EXTRACT_32, to - from);
        int next = end == from ? at : IntLoops.extract(keys, from, end, low, high, firstRow, toKeys, toRows, at);
        return SCALAR.extract(keys, end, to, low, high, firstRow + (end - from), toKeys, toRows, next);
    }

    @Override
    public int extract(
            long[] keys, int from, int to, long low, long high, int firstRow, long[] toKeys, int[] toRows, int at) {
        int end = from + vectorRows(Loop.EXTRACT_64, to - from);
        int next = end == from ? at : LongLoops.extract(keys, from, end, low, high, firstRow, toKeys, toRows, at);
        return SCALAR.extract(keys, end, to, low, high, firstRow + (end - from), toKeys, toRows, next);
    }

    // The odd keys go first: the last vector's two stores then meet exactly, where otherwise they would overlap.
    @Override
    public int deal(
            int[] keys,
            int[] rows,
            int from,
            int to,
            boolean backward,
            int pivot,
            int[] toKeys,
            int[] toRows,
            int left,
            int right) {
        int whole = vectorRows(Loop.DEAL_32, to - from);
        int odd = to - from - whole;
        int start = backward ? from + whole : from;
        int below = SCALAR.deal(keys, rows, start, start + odd, backward, pivot, toKeys, toRows, left, right);
        start = backward ? from : from + odd;
        return whole == 0
                ? below
                : below
                        + IntLoops.deal(
                                keys,
                                rows,
                                start,
                                start + whole,
                                backward,
                                pivot,
                                toKeys,
                                toRows,
                                left + below,
                                right - odd + below);
    }

    @Override
    public int deal(
            long[] keys,
            int[] rows,
            int from,
            int to,
            boolean backward,
            long pivot,
            long[] toKeys,
            int[] toRows,
            int left,
            int right) {
        int whole = vectorRows(Loop.DEAL_64, to - from);
        int odd = to - from - whole;
        int start = backward ? from + whole : from;
        int below = SCALAR.deal(keys, rows, start, start + odd, backward, pivot, toKeys, toRows, left, right);
        start = backward ? from : from + odd;
        return whole == 0
                ? below
                : below
                        + LongLoops.deal(
                                keys,
                                rows,
                                start,
                                start + whole,
                                backward,
                                pivot,
                                toKeys,
                                toRows,
                                left + below,
                                right - odd + below);
    }

    @Override
    public void encode(float[] values, int from, int length, int[] keys) {
        int whole = vectorRows(Loop.ENCODE_32, length);
        if (whole > 0) {
            IntLoops.encode(values, from, whole, keys);
        }
        for (int i = whole; i < length; i++) {
            keys[i] = FloatKeys.ofFloat(values[from + i]);
        }
    }

    @Override
    public void encode(double[] values, int from, int length, long[] keys) {
        int whole = vectorRows(Loop.ENCODE_64, length);
        if (whole > 0) {
            LongLoops.encode(values, from, whole, keys);
        }
        for (int i = whole; i < length; i++) {
            keys[i] = FloatKeys.ofDouble(values[from + i]);
        }
    }

    @Override
    public void decode(long[] keys, int from, int length, double[] values) {
        int whole = vectorRows(Loop.DECODE_64, length);
        if (whole > 0) {
            LongLoops.decode(keys, from, whole, values);
        }
        for (int i = whole; i < length; i++) {
            values[i] = FloatKeys.toDouble(keys[from + i]);
        }
    }

    @SuppressWarnings("EnumOrdinal") // An EnumMap would add a type check to every call.
    private int vectorRows(Loop loop, int rows) {
        return warmUps[loop.ordinal()].vectorRows(rows);
    }
}
