package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;

/** Keys beside their row ids, in two arrays of the same length. */
public final class Entries {
    /** The longest array that every JVM allows. */
    public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    private final KeyArray keys;
    private final int[] rows;

    /** Makes a view of the arrays. */
    public Entries(KeyArray keys, int[] rows) {
        this.keys = keys;
        this.rows = rows;
    }

    public static Entries allocate(KeyWidth width, int length) {
        return new Entries(KeyArray.allocate(width, length), new int[length]);
    }

    /** Returns entries for the keys of a range alone, in as few bytes as it allows. */
    public static Entries allocate(KeyWidth width, KeyRange range, int length) {
        return narrows(width, range)
                ? new Entries(NarrowKeys.allocate(range, length), new int[length])
                : allocate(width, length);
    }

    /** Returns whether the keys of a range can be kept in fewer bytes than their width has. */
    public static boolean narrows(KeyWidth width, KeyRange range) {
        return width == KeyWidth.BITS_64 && NarrowKeys.suit(range);
    }

    public KeyArray keys() {
        return keys;
    }

    public int[] rows() {
        return rows;
    }

    public KeyWidth width() {
        return keys.width();
    }

    public int length() {
        return rows.length;
    }

    public long bytes() {
        return (long) length() * entryBytes();
    }

    public boolean isNarrowed() {
        return keys instanceof NarrowKeys;
    }

    public int entryBytes() {
        return keys.storedWidth().entryBytes();
    }

    public long key(int position) {
        return keys.get(position);
    }

    public int row(int position) {
        return rows[position];
    }

    public void set(int position, long key, int row) {
        keys.set(position, key);
        rows[position] = row;
    }

    public void swap(int first, int second) {
        long key = key(first);
        int row = rows[first];
        set(first, key(second), rows[second]);
        set(second, key, row);
    }

    public void copyTo(int from, Entries target, int at, int length) {
        keys.copyTo(from, target.keys, at, length);
        System.arraycopy(rows, from, target.rows, at, length);
    }

    /** Returns a copy of the first {@code size} entries, with room for {@code length}. */
    public Entries resized(int size, int length) {
        Entries copy = alike(allocate(keys.storedWidth(), length));
        copyTo(0, copy, 0, size);
        return copy;
    }

    /** Returns these entries if {@code needed} fit, and otherwise a copy with a sixteenth to spare. */
    public Entries withRoom(int size, int needed) {
        return needed <= length() ? this : resized(size, (int) Math.min(MAX_LENGTH, needed + needed / 16L + 16));
    }

    /**
     * Moves groups of entries that lie in order, each from its old start to its new one, and returns how many entries that
     * took. Order within a group is free, so it shifts by n places when n of its entries change ends.
     */
    public long shift(int[] oldStarts, int[] sizes, int[] newStarts) {

        long total = 0;
        // Groups that move left go first to last, and those that move right last to first, so that none is overwritten.
        for (int i = 0; i < sizes.length; i++) {
            int moved = Math.min(sizes[i], oldStarts[i] - newStarts[i]);
            if (moved > 0) {
                copyTo(oldStarts[i] + sizes[i] - moved, this, newStarts[i], moved);
                total += moved;
            }
        }
        for (int i = sizes.length - 1; i >= 0; i--) {
            int moved = Math.min(sizes[i], newStarts[i] - oldStarts[i]);
            if (moved > 0) {
                copyTo(oldStarts[i], this, newStarts[i] + sizes[i] - moved, moved);
                total += moved;
            }
        }
        return total;
    }

    /** Makes the neighbours {@code [from, middle)} and {@code [middle, to)} change sides, in any order within each. */
    public void exchange(int from, int middle, int to) {
        Entries buffer = Scratch.get().spare(this);
        int length = Math.min(middle - from, to - middle);
        for (int done = 0; done < length; ) {
            int step = Math.min(buffer.length(), length - done);
            copyTo(from + done, buffer, 0, step);
            copyTo(to - length + done, this, from + done, step);
            buffer.copyTo(0, this, to - length + done, step);
            done += step;
        }
    }

    /** Returns a view of entries of the stored width, which keeps keys as these do. */
    Entries alike(Entries storage) {
        KeyArray view = keys.alike(storage.keys);
        return view.equals(storage.keys) ? storage : new Entries(view, storage.rows);
    }
}
