package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import java.util.stream.IntStream;

/**
 * One thread's entries on their way into {@link Buckets}. Each bucket has a tray, and main memory is written a tray at a
 * time, however many buckets there are.
 *
 * <p>Where a bucket's bounds imply the upper half of its keys, the lower half shares a {@code long} with the row id. Such a
 * <i>packed</i> tray is filled one cache line at a time, which halves the lines that the cache must hold.
 *
 * <p>Each step is a loop of its own. Together they are slower, because a load then waits for the address of the store
 * before it.
 */
public final class Trays {
    /** All the trays are emptied when they hold this many entries on average, or a few megabytes in all. */
    private static final int USUAL_ROWS = 64;

    private static final int LEAST_HELD_ROWS = 1 << 12;
    private static final int MOST_HELD_ROWS = 1 << 18;

    /** A tray has room for this many times its share, so that it seldom fills before the others. */
    private static final double SLACK = 1.75;

    private static final int ROWS_A_CACHE_LINE = 8;

    /** A tray's cursor has its next place above these bits, and in them the room that is left. */
    private static final int ROOM_BITS = 10;

    private static final int MOST_ROOM = (1 << ROOM_BITS) - 1;

    /** Where the entries go. */
    public interface Drain {
        /** Takes what the trays {@code [fromTray, toTray)} hold, after which they are emptied. */
        void take(Trays trays, int fromTray, int toTray);
    }

    private final Buckets buckets;
    private final Drain drain;
    private final int mostHeld;
    private final int[] starts;
    private final int[] cursors;
    private final long[] slots;

    /** The trays that are not packed: their keys are in the slots, beside row ids. */
    private final Entries plain;

    // The places of the packed trays are [packedFrom, packedTo).
    private final int packedFrom;
    private final int packedTo;

    private final int[] places = new int[Scratch.SCAN_ROWS];
    private final int[] spare = new int[Scratch.SCAN_ROWS];
    private int held;

    public Trays(Buckets buckets, KeyWidth width, Drain drain) {
        this.buckets = buckets;
        this.drain = drain;
        int count = buckets.count();
        mostHeld = Math.max(LEAST_HELD_ROWS, Math.min(MOST_HELD_ROWS, USUAL_ROWS * count));
        starts = new int[count + 1];
        cursors = new int[count];
        for (int tray = 0; tray < count; tray++) {
            int wanted = (int) (SLACK * mostHeld * Math.max(buckets.share(tray), 1.0 / count));
            // An odd number of cache lines, so that the trays spread over all the cache's sets.
            int room = (Math.min(MOST_ROOM, wanted) / ROWS_A_CACHE_LINE | 1) * ROWS_A_CACHE_LINE;
            starts[tray + 1] = starts[tray] + room;
            rewind(tray);
        }
        slots = new long[starts[count]];
        boolean wide = width == KeyWidth.BITS_64;
        plain = new Entries(KeyArray.of(slots), new int[wide ? slots.length : 0]);
        // The first and the last bucket are open to keys of any size.
        packedFrom = wide ? starts[1] : 0;
        packedTo = !wide ? slots.length : packs(buckets, width) ? starts[count - 1] : 0;
    }

    /** Adds up to {@link Scratch#SCAN_ROWS} keys. Their row ids are at the start of {@code rows}. */
    public void add(KeyArray keys, int from, int to, int[] rows) {
        int count = to - from;
        buckets.classify(keys, from, to, places, spare);
        for (int done = 0, end; done < count; done = end) {
            end = takePlaces(done, count);
            if (keys instanceof IntKeys ints) {
                pack(ints.array(), from, rows, done, end);
            } else if (packedFrom < packedTo) {
                pack((long[]) keys.array(), from, rows, done, end);
            } else {
                putKeys((long[]) keys.array(), from, done, end);
                putRows(rows, done, end);
            }
            if (end < count) {
                held -= size(places[end]);
                empty(places[end], places[end] + 1);
            }
        }
        held += count;
        // Emptying them together takes the drain's locks once, and lets its writes overlap.
        if (held >= mostHeld) {
            emptyAll();
        }
    }

    public void emptyAll() {
        empty(0, cursors.length);
        held = 0;
    }

    public int size(int tray) {
        return (cursors[tray] >>> ROOM_BITS) - starts[tray];
    }

    /** Copies {@code count} of a tray's entries, from its entry {@code from} on. */
    public void copyTo(int tray, int from, Entries target, int at, int count) {
        int start = starts[tray] + from;
        if (!isPacked(starts[tray])) {
            plain.copyTo(start, target, at, count);
        } else if (target.keys() instanceof IntKeys keys) {
            unpack(start, count, 0, keys.array(), target.rows(), at);
        } else if (target.keys() instanceof NarrowKeys keys) {
            unpack(start, count, (int) keys.middle, keys.distances.array(), target.rows(), at);
        } else {
            unpack(start, count, buckets.low(tray), (long[]) target.keys().array(), target.rows(), at);
        }
    }

    /** Returns whether the trays of these buckets are packed, but for the first and the last of 64-bit keys. */
    public static boolean packs(Buckets buckets, KeyWidth width) {
        return width == KeyWidth.BITS_32
                || IntStream.range(1, buckets.count() - 1)
                        .allMatch(bucket ->
                                NarrowKeys.suit(new KeyRange(buckets.low(bucket), buckets.low(bucket + 1) - 1)));
    }

    private boolean isPacked(int place) {
        return place >= packedFrom && place < packedTo;
    }

    /** Turns the entries' trays into their places, and returns the first entry whose tray is full, or {@code to}. */
    private int takePlaces(int from, int to) {
        for (int i = from; i < to; i++) {
            int tray = places[i];
            int cursor = cursors[tray];
            if ((cursor & MOST_ROOM) == 0) {
                return i;
            }
            cursors[tray] = cursor + (1 << ROOM_BITS) - 1;
            places[i] = cursor >>> ROOM_BITS;
        }
        return to;
    }

    private void pack(int[] keys, int first, int[] rows, int from, int to) {
        for (int i = from; i < to; i++) {
            slots[places[i]] = (long) keys[first + i] << Integer.SIZE | rows[i];
        }
    }

    private void pack(long[] keys, int first, int[] rows, int from, int to) {
        for (int i = from; i < to; i++) {
            int place = places[i];
            if (isPacked(place)) {
                slots[place] = keys[first + i] << Integer.SIZE | rows[i];
            } else {
                slots[place] = keys[first + i];
                plain.rows()[place] = rows[i];
            }
        }
    }

    private void putKeys(long[] keys, int first, int from, int to) {
        for (int i = from; i < to; i++) {
            slots[places[i]] = keys[first + i];
        }
    }

    private void putRows(int[] rows, int from, int to) {
        int[] toRows = plain.rows();
        for (int i = from; i < to; i++) {
            toRows[places[i]] = rows[i];
        }
    }

    private void unpack(int start, int count, int origin, int[] keys, int[] rows, int at) {
        for (int i = 0; i < count; i++) {
            long slot = slots[start + i];
            keys[at + i] = (int) (slot >> Integer.SIZE) - origin;
            rows[at + i] = (int) slot;
        }
    }

    /** Unpacks keys that are less than 2³² above {@code low}. */
    private void unpack(int start, int count, long low, long[] keys, int[] rows, int at) {
        for (int i = 0; i < count; i++) {
            long slot = slots[start + i];
            keys[at + i] = low + ((slot - (low << Integer.SIZE)) >>> Integer.SIZE);
            rows[at + i] = (int) slot;
        }
    }

    private void empty(int fromTray, int toTray) {
        drain.take(this, fromTray, toTray);
        for (int tray = fromTray; tray < toTray; tray++) {
            rewind(tray);
        }
    }

    private void rewind(int tray) {
        cursors[tray] = starts[tray] << ROOM_BITS | (starts[tray + 1] - starts[tray]);
    }
}
