package dev.fissure.internal.simd;

import jdk.incubator.vector.VectorShape;

/** The vector size in use, and the tables of lane orders that stand in for a {@code compress} instruction. */
final class Lanes {
    /** Between 128 bits, for two long keys, and 512, for which the tables of orders are made. */
    static final int BITS = Math.clamp(VectorShape.preferredShape().vectorBitSize(), 128, 512);

    static final VectorShape SHAPE = VectorShape.forBitSize(BITS);

    /** The most lanes whose table of orders is small enough to stay in the L1 cache. */
    static final int MAX_TABLE_LANES = 8;

    private Lanes() {}

    /**
     * Returns a table of lane orders, {@link #orderAt indexed} by direction and mask. An order has the set lanes at its
     * start and the others at its end, each lane as far out as it is early in the direction of reading.
     */
    static int[] orders(int lanes) {
        int[] orders = new int[2 * lanes * (1 << lanes)];
        for (int index = 0; index < 2 << lanes; index++) {
            boolean backward = index >> lanes == 1;
            int set = index * lanes;
            int clear = set + lanes - 1;
            for (int read = 0; read < lanes; read++) {
                int lane = backward ? lanes - 1 - read : read;
                orders[(index >> lane & 1) == 1 ? set++ : clear--] = lane;
            }
        }
        return orders;
    }

    /** Returns where a direction's orders start in the table. A mask's order is {@code mask * lanes} further. */
    static int orderAt(int lanes, boolean backward) {
        return backward ? lanes * (1 << lanes) : 0;
    }
}
