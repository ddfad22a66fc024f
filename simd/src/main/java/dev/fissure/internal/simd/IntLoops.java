package dev.fissure.internal.simd;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.fissure.internal.key.FloatKeys;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops over 32-bit keys. Each takes a whole number of vectors.
 *
 * <p>A range is shifted to start at the least key, which leaves one comparison. No vector is passed to a helper method or
 * carried from one iteration to the next: the JIT handles those only if it has a full profile, and otherwise boxes the
 * vector for good, at ten times the cost.
 */
final class IntLoops {
    private static final VectorSpecies<Integer> KEYS = VectorSpecies.of(int.class, Lanes.SHAPE);
    private static final VectorSpecies<Float> VALUES = KEYS.withLanes(float.class);

    private static final int LANES = KEYS.length();
    private static final boolean BY_TABLE = LANES <= Lanes.MAX_TABLE_LANES;
    private static final int[] ORDERS = BY_TABLE ? Lanes.orders(LANES) : new int[0];
    private static final IntVector ASCENDING = IntVector.zero(KEYS).addIndex(1);
    private static final IntVector DESCENDING =
            IntVector.broadcast(KEYS, LANES - 1).sub(ASCENDING);

    private IntLoops() {}

    /** Counts the others, since "greater than" is the one order that AVX2 can test. */
    static int count(int[] keys, int from, int to, int low, int high) {
        int outside = 0;
        int shift = Integer.MIN_VALUE - low;
        for (int i = from; i < to; i += LANES) {
            outside += IntVector.fromArray(KEYS, keys, i)
                    .add(shift)
                    .compare(GT, high + shift)
                    .trueCount();
        }
        return to - from - outside;
    }

    static int select(int[] keys, int from, int to, int low, int high, int[] positions, int at) {
        int shift = Integer.MIN_VALUE - low;
        for (int i = from; i < to; i += LANES) {
            VectorMask<Integer> matches =
                    IntVector.fromArray(KEYS, keys, i).add(shift).compare(LE, high + shift);
            IntVector order = BY_TABLE
                    ? IntVector.fromArray(KEYS, ORDERS, (int) matches.toLong() * LANES)
                    : ASCENDING.compress(matches);
            order.add(i).intoArray(positions, at);
            at += matches.trueCount();
        }
        return at;
    }

    static int extract(
            int[] keys, int from, int to, int low, int high, int firstRow, int[] toKeys, int[] toRows, int at) {
        int shift = Integer.MIN_VALUE - low;
        for (int i = from; i < to; i += LANES) {
            IntVector key = IntVector.fromArray(KEYS, keys, i);
            VectorMask<Integer> matches = key.add(shift).compare(LE, high + shift);
            IntVector order = BY_TABLE
                    ? IntVector.fromArray(KEYS, ORDERS, (int) matches.toLong() * LANES)
                    : ASCENDING.compress(matches);
            order.selectFrom(key).intoArray(toKeys, at);
            order.add(firstRow + (i - from)).intoArray(toRows, at);
            at += matches.trueCount();
        }
        return at;
    }

    /** One order puts the keys under the pivot first and the others last, so the same vector is stored at both ends. */
    static int deal(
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
        if (from == to) {
            return 0;
        }
        int step = backward ? -LANES : LANES;
        int read = backward ? to - LANES : from;
        int orders = Lanes.orderAt(LANES, backward);
        IntVector readOrder = ASCENDING.lanewise(XOR, backward ? LANES - 1 : 0);
        int below = 0;
        for (int dealt = LANES; dealt <= to - from; dealt += LANES, read += step) {
            IntVector key = IntVector.fromArray(KEYS, keys, read);
            VectorMask<Integer> isBelow = (BY_TABLE ? key : readOrder.selectFrom(key)).lt(pivot);
            IntVector order = BY_TABLE
                    ? IntVector.fromArray(KEYS, ORDERS, orders + (int) isBelow.toLong() * LANES)
                    : readOrder.compress(isBelow).or(DESCENDING.selectFrom(readOrder.compress(isBelow.not())));
            IntVector orderedKeys = order.selectFrom(key);
            IntVector orderedRows = order.selectFrom(IntVector.fromArray(KEYS, rows, read));
            orderedKeys.intoArray(toKeys, left + below);
            orderedRows.intoArray(toRows, left + below);
            orderedKeys.intoArray(toKeys, right - dealt + below);
            orderedRows.intoArray(toRows, right - dealt + below);
            below += isBelow.trueCount();
        }
        return below;
    }

    static void encode(float[] values, int from, int length, int[] keys) {
        int keyOfZero = FloatKeys.ofFloat(0);
        for (int i = 0; i < length; i += LANES) {
            IntVector bits = FloatVector.fromArray(VALUES, values, from + i).reinterpretAsInts();
            bits.lanewise(XOR, bits.lanewise(ASHR, 31).lanewise(LSHR, 1))
                    .add(keyOfZero)
                    .intoArray(keys, i);
        }
    }
}
