package dev.fissure.internal.table.filter;

import java.util.BitSet;

/** Tells whether a key is in a set. The answer is 1 or 0, which callers add, so that a scan has no branch to mispredict. */
public interface KeyTest {
    int LEAST_BITMAP_KEYS = 1 << 14;
    int MOST_BITMAP_KEYS = 1 << 30;
    int BITMAP_KEYS_PER_RANGE = 512;

    int count(long key);

    static KeyTest of(KeySet keys) {
        int last = keys.rangeCount() - 1;
        if (last <= 0) {
            return last < 0 ? new Interval(1, 0) : new Interval(keys.low(0), keys.high(0));
        }
        long span = keys.low(last) - keys.high(0);
        long allowed = Math.min(MOST_BITMAP_KEYS, LEAST_BITMAP_KEYS + (long) BITMAP_KEYS_PER_RANGE * last);
        return span > 0 && span < allowed ? new Bitmap(keys) : new Search(keys);
    }

    /** An unsigned comparison, by the borrow of a subtraction, which no compiler turns back into a branch. */
    static int within(long key, long low, long high) {
        long span = high - low;
        long offset = key - low;
        return (int) (((span & ~offset) | ((span | ~offset) & ~(span - offset))) >>> 63);
    }

    /** One range, or none if {@code low} is above {@code high}. */
    record Interval(long low, long high) implements KeyTest {
        @Override
        public int count(long key) {
            return low > high ? 0 : within(key, low, high);
        }
    }

    /** A binary search among any ranges. */
    record Search(KeySet keys) implements KeyTest {
        @Override
        public int count(long key) {
            int at = 0;
            for (int length = keys.rangeCount(); length > 1; length -= length >>> 1) {
                int middle = at + (length >>> 1);
                at = keys.low(middle) <= key ? middle : at;
            }
            return within(key, keys.low(at), keys.high(at));
        }
    }

    /**
     * A bit for each key from the end of the first range to the start of the last, for ranges that lie close, as codes
     * of texts do. Those two ranges may be of any size, as for NOT IN.
     */
    final class Bitmap implements KeyTest {
        private final long low;
        private final long high;
        private final long firstBit;
        private final long lastBit;
        private final long[] words;

        private Bitmap(KeySet keys) {
            int last = keys.rangeCount() - 1;
            low = keys.low(0);
            high = keys.high(last);
            firstBit = keys.high(0);
            lastBit = keys.low(last);
            BitSet bits = new BitSet(bitOf(lastBit) + 1);
            for (int at = 0; at <= last; at++) {
                bits.set(bitOf(keys.low(at)), bitOf(keys.high(at)) + 1);
            }
            words = bits.toLongArray();
        }

        @Override
        public int count(long key) {
            int bit = bitOf(key);
            return (int) (words[bit >>> 6] >>> bit) & within(key, low, high);
        }

        private int bitOf(long key) {
            return (int) (Math.max(firstBit, Math.min(lastBit, key)) - firstBit);
        }
    }
}
