package dev.fissure.internal.simd;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.fissure.internal.key.FloatKeys;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link IntLoops} for 64-bit keys, whose row ids fill a vector of half the size. */
final class LongLoops {
    /**
     * The loops that wait for memory read the two halves of their keys side by side, and so take pairs of vectors. A core
     * fetches further ahead in two streams than in one.
     */
    static final int STREAMS = 2;

    private static final VectorSpecies<Long> KEYS = VectorSpecies.of(long.class, Lanes.SHAPE);
    private static final VectorSpecies<Double> VALUES = KEYS.withLanes(double.class);
    private static final VectorSpecies<Integer> HALVES = KEYS.withLanes(int.class);
    private static final VectorSpecies<Integer> ROWS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(Lanes.BITS / 2));

    private static final int LANES = KEYS.length();
    private static final int[] ROW_ORDERS = Lanes.orders(LANES);

    /** AVX2 can reorder 32-bit lanes by a variable order but not 64-bit ones, so keys are moved as pairs of halves. */
    private static final int[] HALF_ORDERS = new int[2 * ROW_ORDERS.length];

    static {
        for (int half = 0; half < HALF_ORDERS.length; half++) {
            HALF_ORDERS[half] = 2 * ROW_ORDERS[half / 2] + half % 2;
        }
    }

    private LongLoops() {}

    static int count(long[] keys, int from, int to, long low, long high) {
        int outside = 0;
        long shift = Long.MIN_VALUE - low;
        int half = (to - from) / STREAMS;
        for (int i = from; i < from + half; i += LANES) {
            outside += LongVector.fromArray(KEYS, keys, i)
                    .add(shift)
                    .compare(GT, high + shift)
                    .trueCount();
            outside += LongVector.fromArray(KEYS, keys, i + half)
                    .add(shift)
                    .compare(GT, high + shift)
                    .trueCount();
        }
        return to - from - outside;
    }

    static int count(double[] values, int from, int to, long low, long high) {
        int outside = 0;
        long shift = Long.MIN_VALUE - low;
        long shiftedZero = FloatKeys.ofDouble(0) + shift;
        int half = (to - from) / STREAMS;
        for (int i = from; i < from + half; i += LANES) {
            LongVector first = DoubleVector.fromArray(VALUES, values, i).reinterpretAsLongs();
            LongVector second = DoubleVector.fromArray(VALUES, values, i + half).reinterpretAsLongs();
            outside += first.lanewise(XOR, first.lanewise(LSHR, 63).neg().lanewise(LSHR, 1))
                    .add(shiftedZero)
                    .compare(GT, high + shift)
                    .trueCount();
            outside += second.lanewise(XOR, second.lanewise(LSHR, 63).neg().lanewise(LSHR, 1))
                    .add(shiftedZero)
                    .compare(GT, high + shift)
                    .trueCount();
        }
        return to - from - outside;
    }

    static int select(long[] keys, int from, int to, long low, long high, int[] positions, int at) {
        long shift = Long.MIN_VALUE - low;
        for (int i = from; i < to; i += LANES) {
            int matches = (int) LongVector.fromArray(KEYS, keys, i)
                    .add(shift)
                    .compare(LE, high + shift)
                    .toLong();
            IntVector.fromArray(ROWS, ROW_ORDERS, matches * LANES).add(i).intoArray(positions, at);
            at += Integer.bitCount(matches);
        }
        return at;
    }

    static int extract(
            long[] keys, int from, int to, long low, long high, int firstRow, long[] toKeys, int[] toRows, int at) {
        long shift = Long.MIN_VALUE - low;
        for (int i = from; i < to; i += LANES) {
            LongVector key = LongVector.fromArray(KEYS, keys, i);
            int matches = (int) key.add(shift).compare(LE, high + shift).toLong();
            IntVector.fromArray(HALVES, HALF_ORDERS, 2 * matches * LANES)
                    .selectFrom(key.reinterpretAsInts())
                    .reinterpretAsLongs()
                    .intoArray(toKeys, at);
            IntVector.fromArray(ROWS, ROW_ORDERS, matches * LANES)
                    .add(firstRow + (i - from))
                    .intoArray(toRows, at);
            at += Integer.bitCount(matches);
        }
        return at;
    }

    static int deal(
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
        int step = backward ? -LANES : LANES;
        int read = backward ? to - LANES : from;
        int orders = Lanes.orderAt(LANES, backward);
        int below = 0;
        for (int dealt = LANES; dealt <= to - from; dealt += LANES, read += step) {
            LongVector key = LongVector.fromArray(KEYS, keys, read);
            int isBelow = (int) key.lt(pivot).toLong();
            int order = orders + isBelow * LANES;
            LongVector orderedKeys = IntVector.fromArray(HALVES, HALF_ORDERS, 2 * order)
                    .selectFrom(key.reinterpretAsInts())
                    .reinterpretAsLongs();
            IntVector orderedRows =
                    IntVector.fromArray(ROWS, ROW_ORDERS, order).selectFrom(IntVector.fromArray(ROWS, rows, read));
            orderedKeys.intoArray(toKeys, left + below);
            orderedRows.intoArray(toRows, left + below);
            orderedKeys.intoArray(toKeys, right - dealt + below);
            orderedRows.intoArray(toRows, right - dealt + below);
            below += Integer.bitCount(isBelow);
        }
        return below;
    }

    static void encode(double[] values, int from, int length, long[] keys) {
        long keyOfZero = FloatKeys.ofDouble(0);
        int half = length / STREAMS;
        for (int i = 0; i < half; i += LANES) {
            LongVector first = DoubleVector.fromArray(VALUES, values, from + i).reinterpretAsLongs();
            LongVector second =
                    DoubleVector.fromArray(VALUES, values, from + half + i).reinterpretAsLongs();
            first.lanewise(XOR, first.lanewise(LSHR, 63).neg().lanewise(LSHR, 1))
                    .add(keyOfZero)
                    .intoArray(keys, i);
            second.lanewise(XOR, second.lanewise(LSHR, 63).neg().lanewise(LSHR, 1))
                    .add(keyOfZero)
                    .intoArray(keys, half + i);
        }
    }

    static void decode(long[] keys, int from, int length, double[] values) {
        long keyOfZero = FloatKeys.ofDouble(0);
        for (int i = 0; i < length; i += LANES) {
            LongVector bits = LongVector.fromArray(KEYS, keys, from + i).sub(keyOfZero);
            bits.lanewise(XOR, bits.lanewise(ASHR, 63).lanewise(LSHR, 1))
                    .reinterpretAsDoubles()
                    .intoArray(values, i);
        }
    }
}
