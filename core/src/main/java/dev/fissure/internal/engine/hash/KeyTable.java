package dev.fissure.internal.engine.hash;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct rows from 0, as they first appear. NULLs are equal here, as are the NaNs and the two zeros.
 *
 * <p>While the codes of the rows fill a small enough box, as do bins, days, ids and dictionary codes, a row's place in
 * that box leads straight to its number. Otherwise it is hashed. The choice is made anew whenever the table grows.
 */
public final class KeyTable {
    private static final int SLOTS_PER_ROW = 32;
    private static final int MOST_SLOTS = 1 << 27;

    private final KeyCoder[] coders;
    private final Tuples tuples;
    private final long spareSlots;
    private final long[] lows;
    private final long[] highs;
    private @Nullable Directory directory;

    public KeyTable(List<ValueType> types) {
        this(types, 0);
    }

    /** {@code spareSlots} is how many empty slots are worth having, beyond those that the rows pay for. */
    public KeyTable(List<ValueType> types, long spareSlots) {
        this.spareSlots = spareSlots;
        coders = new KeyCoder[types.size()];
        Arrays.setAll(coders, field -> new KeyCoder(types.get(field)));
        tuples = new Tuples(coders.length);
        lows = new long[coders.length];
        highs = new long[coders.length];
        Arrays.fill(lows, Long.MAX_VALUE);
        Arrays.fill(highs, Long.MIN_VALUE);
    }

    public int size() {
        return tuples.size;
    }

    /** Returns the number of each row, after adding the row if it is new. */
    public int[] add(Vector[] keys, int size, Scratch scratch) {
        int[] numbers = scratch.ints(size);
        if (directory instanceof DenseDirectory dense
                && dense.isRangeOfInts()
                && findKnown(dense, keys[0], size, numbers)) {
            return numbers;
        }
        long[][] fields = new long[coders.length][];
        for (int field = 0; field < fields.length; field++) {
            fields[field] = coders[field].encode(keys[field], scratch);
            widen(field, fields[field], size);
        }
        directoryFor(size).add(fields, size, numbers, scratch);
        return numbers;
    }

    private boolean findKnown(DenseDirectory dense, Vector key, int size, int[] numbers) {
        if (key.form() == Vector.Form.DOUBLES) {
            return dense.findBins(key, numbers);
        }
        return key.nulls() == null && coders[0].keepsSmallCodes(key) && dense.findCodes(key.longs(), size, numbers);
    }

    /** Returns the position of the first row of each number from {@code known} on, given what {@link #add} returned. */
    public static int[] firstRows(int[] numbers, int size, int known, Scratch scratch) {
        int[] positions = scratch.ints(size);
        for (int at = 0, count = 0; at < size; at++) {
            positions[count] = at;
            count += numbers[at] == known + count ? 1 : 0;
        }
        return positions;
    }

    /** Returns a field of some rows that follow each other. */
    public Vector keys(int field, int from, int count, Scratch scratch) {
        return coders[field].decode(tuples.codes, from * coders.length + field, coders.length, count, scratch);
    }

    /** Returns all fields of some rows that follow each other. */
    public Vector[] keys(int from, int count, Scratch scratch) {
        Vector[] keys = new Vector[coders.length];
        Arrays.setAll(keys, field -> keys(field, from, count, scratch));
        return keys;
    }

    /** Looks rows up for one thread, once no more are added. */
    public interface Finder {
        /** Returns the number of each row, or -1. */
        int[] find(Vector[] keys, int size, Scratch scratch);
    }

    public Finder finder() {
        KeyCoder[] readers = new KeyCoder[coders.length];
        Arrays.setAll(readers, field -> coders[field].reader());
        Directory finished = directory;
        return (keys, size, scratch) -> {
            if (finished == null) {
                return scratch.filled(-1, size);
            }
            long[][] fields = new long[readers.length][];
            for (int field = 0; field < fields.length; field++) {
                fields[field] = readers[field].encode(keys[field], scratch);
            }
            int[] numbers = scratch.ints(size);
            finished.find(fields, size, numbers, scratch);
            return numbers;
        };
    }

    private void widen(int field, long[] codes, int size) {
        long low = lows[field];
        long high = highs[field];
        // The box seldom grows, so this branch is cheaper than a minimum and a maximum.
        for (int at = 0; at < size; at++) {
            long code = codes[at];
            if ((code < low || code > high) && code != KeyCoder.NULL) {
                low = Math.min(low, code);
                high = Math.max(high, code);
            }
        }
        lows[field] = low;
        highs[field] = high;
    }

    private Directory directoryFor(int more) {
        long count = (long) tuples.size + more;
        if (directory instanceof DenseDirectory dense && covers(dense)) {
            return dense;
        }
        if (directory instanceof HashDirectory hashed && hashed.hasRoom(count)) {
            return hashed;
        }
        long[] boxLows = lows.clone();
        long[] boxHighs = highs.clone();
        if (directory instanceof DenseDirectory outgrown) {
            addSlack(outgrown, boxLows, boxHighs);
        }
        boolean small =
                DenseDirectory.slotsFor(boxLows, boxHighs) <= Math.min(MOST_SLOTS, spareSlots + SLOTS_PER_ROW * count);
        Directory next =
                small ? new DenseDirectory(tuples, boxLows, boxHighs) : new HashDirectory(tuples, count + tuples.size);
        Scratch scratch = new Scratch();
        for (int from = 0; from < tuples.size; from += VectorBatch.MOST_ROWS) {
            int size = Math.min(VectorBatch.MOST_ROWS, tuples.size - from);
            next.enter(tuples.read(from, size, scratch), size, from, scratch);
            scratch.reset();
        }
        directory = next;
        return next;
    }

    private boolean covers(DenseDirectory dense) {
        for (int field = 0; field < lows.length; field++) {
            if (lows[field] < dense.low(field) || highs[field] > dense.high(field)) {
                return false;
            }
        }
        return true;
    }

    /** A side that has grown will grow again, as with rising ids, and gets room so that growing takes linear time. */
    private void addSlack(DenseDirectory old, long[] boxLows, long[] boxHighs) {
        for (int field = 0; field < lows.length; field++) {
            boolean moderate = lows[field] <= highs[field]
                    && lows[field] > Long.MIN_VALUE / 4
                    && highs[field] < Long.MAX_VALUE / 4;
            if (moderate) {
                long slack = (highs[field] - lows[field]) / 2 + 1;
                boxLows[field] = lows[field] < old.low(field) ? lows[field] - slack : old.low(field);
                boxHighs[field] = highs[field] > old.high(field) ? highs[field] + slack : old.high(field);
            }
        }
    }
}
