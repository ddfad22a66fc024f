package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyWidth;

/** A thread's small buffers, which spare each query their allocation. Nothing may be kept in them across calls. */
public final class Scratch {
    /** The most rows that a scan takes at a time, so that they and its output stay in the L1 cache. */
    public static final int SCAN_ROWS = 2048;

    private static final ThreadLocal<Scratch> OF_THREAD = ThreadLocal.withInitial(Scratch::new);

    private final Entries held32 = Entries.allocate(KeyWidth.BITS_32, Partition.HELD_ROWS);
    private final Entries held64 = Entries.allocate(KeyWidth.BITS_64, Partition.HELD_ROWS);
    private final Entries spare32 = Entries.allocate(KeyWidth.BITS_32, Partition.HELD_ROWS);
    private final Entries spare64 = Entries.allocate(KeyWidth.BITS_64, Partition.HELD_ROWS);
    private final int[] positions = new int[SCAN_ROWS];

    private Scratch() {}

    public static Scratch get() {
        return OF_THREAD.get();
    }

    /** Returns room for the positions that a scan of {@link #SCAN_ROWS} selects. */
    public int[] positions() {
        return positions;
    }

    /** Returns room for the entries that a partition holds aside. */
    Entries held(Entries like) {
        return like.alike(like.keys().storedWidth() == KeyWidth.BITS_32 ? held32 : held64);
    }

    /** Returns as much room again, for entries on their way from one place to another. */
    Entries spare(Entries like) {
        return like.alike(like.keys().storedWidth() == KeyWidth.BITS_32 ? spare32 : spare64);
    }
}
