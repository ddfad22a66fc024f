package dev.fissure.internal.engine.hash;

import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import java.util.Arrays;

/** A slot for each tuple within a box of codes, so that nothing is hashed or compared. */
final class DenseDirectory implements Directory {
    /** Adding this rounds a small double to a whole one, whose low bits then count in ones. It is quicker than a cast. */
    private static final double ROUNDER = 0x1.8p52;

    private final Tuples tuples;
    private final long[] lows;
    private final long[] highs;

    /** A tuple's number plus one, or 0. Each field has a place for NULL, and then one for each code. */
    private final int[] slots;

    DenseDirectory(Tuples tuples, long[] lows, long[] highs) {
        this.tuples = tuples;
        this.lows = lows;
        this.highs = highs;
        slots = new int[(int) slotsFor(lows, highs)];
    }

    static double slotsFor(long[] lows, long[] highs) {
        double slots = 1;
        for (int field = 0; field < lows.length; field++) {
            long span = highs[field] - lows[field];
            slots *= highs[field] < lows[field] ? 1 : span < 0 ? Double.POSITIVE_INFINITY : span + 2.0;
        }
        return slots;
    }

    long low(int field) {
        return lows[field];
    }

    long high(int field) {
        return highs[field];
    }

    /** Whether the box is one range of ints, as {@link #findBins} and {@link #findCodes} need. */
    boolean isRangeOfInts() {
        return lows.length == 1 && lows[0] > Integer.MIN_VALUE && highs[0] <= Integer.MAX_VALUE && lows[0] <= highs[0];
    }

    @Override
    public void add(long[][] fields, int size, int[] numbers, Scratch scratch) {
        locate(fields, size, numbers);
        for (int at = 0; at < size; at++) {
            int slot = numbers[at];
            int number = slots[slot];
            if (number == 0) {
                number = tuples.add(fields, at) + 1;
                slots[slot] = number;
            }
            numbers[at] = number - 1;
        }
    }

    @Override
    public void find(long[][] fields, int size, int[] numbers, Scratch scratch) {
        long[][] inside = new long[fields.length][];
        int[] outside = scratch.filled(0, size);
        for (int field = 0; field < fields.length; field++) {
            inside[field] = scratch.longs(size);
            clamp(fields[field], size, lows[field], highs[field], inside[field], outside);
        }
        locate(inside, size, numbers);
        for (int at = 0; at < size; at++) {
            numbers[at] = (slots[numbers[at]] - 1) | outside[at];
        }
    }

    @Override
    public void enter(long[][] fields, int size, int first, Scratch scratch) {
        int[] places = scratch.ints(size);
        locate(fields, size, places);
        for (int at = 0; at < size; at++) {
            slots[places[at]] = first + at + 1;
        }
    }

    /**
     * Finds the bins of a histogram in one pass: the whole doubles of the only field. Returns false at the first that is new,
     * or is no such number.
     */
    boolean findBins(Vector bins, int[] numbers) {
        double[] values = bins.doubles();
        boolean[] nulls = bins.nulls();
        long below = lows[0] - 1;
        int size = bins.size();
        for (int from = 0, to; from < size; from = to + 1) {
            to = Positions.nextMarked(nulls, from, size);
            if (!findBins(values, from, to, below, slots, numbers) || (to < size && slots[0] == 0)) {
                return false;
            } else if (to < size) {
                numbers[to] = slots[0] - 1;
            }
        }
        return true;
    }

    private static boolean findBins(double[] values, int from, int to, long below, int[] slots, int[] numbers) {
        int missing = 0;
        long bitsBelow = Double.doubleToRawLongBits(ROUNDER + below);
        for (int at = from; at < to; at++) {
            double shifted = values[at] + ROUNDER;
            long slot = Double.doubleToRawLongBits(shifted) - bitsBelow;
            if (shifted - ROUNDER != values[at] || slot <= 0 || slot >= slots.length) {
                return false;
            }
            int number = slots[(int) slot] - 1;
            numbers[at] = number;
            missing |= number;
        }
        return missing >= 0;
    }

    /** Finds the codes of the only field in one pass. Returns false at the first that is new. */
    boolean findCodes(long[] codes, int size, int[] numbers) {
        int[] known = slots;
        long below = lows[0] - 1;
        for (int at = 0; at < size; at++) {
            long slot = codes[at] - below;
            if (slot <= 0 || slot >= known.length || known[(int) slot] == 0) {
                return false;
            }
            numbers[at] = known[(int) slot] - 1;
        }
        return true;
    }

    /** Moves codes into the box, and sets all bits of {@code outside} where that changed any but NULL. */
    private static void clamp(long[] codes, int size, long low, long high, long[] clamped, int[] outside) {
        for (int at = 0; at < size; at++) {
            long code = codes[at];
            clamped[at] = Math.min(code, high);
            long moved = (code ^ Math.max(code, low)) | (code ^ clamped[at]);
            long notNull = code ^ KeyCoder.NULL;
            outside[at] |= (int) (((moved | -moved) & (notNull | -notNull)) >> 63);
        }
    }

    private void locate(long[][] fields, int size, int[] places) {
        Arrays.fill(places, 0, size, 0);
        for (int field = 0; field < fields.length; field++) {
            if (lows[field] <= highs[field]) {
                locate(fields[field], size, lows[field] - 1, (int) (highs[field] - lows[field]) + 2, places);
            }
        }
    }

    private static void locate(long[] codes, int size, long below, int span, int[] places) {
        for (int at = 0; at < size; at++) {
            places[at] = places[at] * span + (int) (Math.max(codes[at], below) - below);
        }
    }
}
