package dev.fissure.internal.engine.hash;

import dev.fissure.internal.engine.vector.Scratch;
import java.util.Arrays;

/** Open addressing with linear probing, at most half full. */
final class HashDirectory implements Directory {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final long TAG = 0xFFFF_FFFF_0000_0000L;
    private static final int MOST_TUPLES = 1 << 29;

    /** A small table is kept emptier, which makes the first probe easy to predict. */
    private static final int SMALL_SLOTS = 1 << 15;

    private final Tuples tuples;
    private final int shift;

    /** The upper half of a tuple's hash, and its number plus one. A free slot is 0. */
    private final long[] slots;

    HashDirectory(Tuples tuples, long room) {
        if (room > MOST_TUPLES) {
            throw new OutOfMemoryError("A query cannot have over " + MOST_TUPLES + " groups or keys");
        }
        int least = Integer.highestOneBit((int) Math.max(8, 2 * room - 1)) << 1;
        this.tuples = tuples;
        slots = new long[least < SMALL_SLOTS ? 2 * least : least];
        shift = Long.SIZE - Integer.numberOfTrailingZeros(slots.length);
    }

    boolean hasRoom(long count) {
        return 2 * count <= slots.length;
    }

    @Override
    public void add(long[][] fields, int size, int[] numbers, Scratch scratch) {
        long[] hashes = hash(fields, size, scratch);
        for (int at = 0; at < size; at++) {
            int slot = slotOf(hashes[at], fields, at);
            if (slots[slot] == 0) {
                slots[slot] = (hashes[at] & TAG) | (tuples.add(fields, at) + 1);
            }
            numbers[at] = (int) slots[slot] - 1;
        }
    }

    @Override
    public void find(long[][] fields, int size, int[] numbers, Scratch scratch) {
        long[] hashes = hash(fields, size, scratch);
        // This pass has no branch, so its cache misses overlap, and it leaves only the rows that may be there.
        int[] maybe = scratch.ints(size);
        int count = 0;
        for (int at = 0; at < size; at++) {
            numbers[at] = -1;
            maybe[count] = at;
            count += -(int) slots[(int) (hashes[at] >>> shift)] >>> 31;
        }
        for (int next = 0; next < count; next++) {
            int at = maybe[next];
            numbers[at] = (int) slots[slotOf(hashes[at], fields, at)] - 1;
        }
    }

    @Override
    public void enter(long[][] fields, int size, int first, Scratch scratch) {
        long[] hashes = hash(fields, size, scratch);
        for (int at = 0; at < size; at++) {
            slots[slotOf(hashes[at], fields, at)] = (hashes[at] & TAG) | (first + at + 1);
        }
    }

    /** Returns the slot of a tuple, or the free one where it belongs. */
    private int slotOf(long hash, long[][] fields, int at) {
        int slot = (int) (hash >>> shift);
        for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
            if (((entry ^ hash) & TAG) == 0 && tuples.matches((int) entry - 1, fields, at)) {
                break;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private static long[] hash(long[][] fields, int size, Scratch scratch) {
        long[] hashes = scratch.longs(size);
        Arrays.fill(hashes, 0, size, 0);
        for (long[] codes : fields) {
            for (int at = 0; at < size; at++) {
                long mixed = (hashes[at] ^ codes[at]) * MULTIPLIER;
                hashes[at] = (mixed ^ (mixed >>> 32)) * MULTIPLIER;
            }
        }
        return hashes;
    }
}
