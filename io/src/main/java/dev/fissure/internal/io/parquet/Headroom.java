package dev.fissure.internal.io.parquet;

import java.lang.ref.SoftReference;

/**
 * Makes the thread that fills a column the one that runs out of memory. If Hardwood's threads did, they could not even
 * report it, and the reader would wait for them for ever. The collector gives up this reserve before it fails anyone.
 */
final class Headroom {
    private static final int PIECE_BYTES = 1 << 18;
    private static final int PIECES = 32;

    private static volatile SoftReference<byte[][]> reserve = new SoftReference<>(null);

    private Headroom() {}

    /** Throws {@link OutOfMemoryError} if the reserve is spent and there is no room for another. */
    static void check() {
        if (reserve.get() == null) {
            reserve = new SoftReference<>(new byte[PIECES][PIECE_BYTES]);
        }
    }
}
