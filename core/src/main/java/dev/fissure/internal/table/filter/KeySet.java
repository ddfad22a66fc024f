package dev.fissure.internal.table.filter;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable set of keys, as ranges in order that neither overlap nor touch. */
public final class KeySet {
    static final KeySet EMPTY = new KeySet(new long[0], new long[0]);

    private final long[] lows;
    private final long[] highs;
    private volatile @Nullable KeyTest test;

    private KeySet(long[] lows, long[] highs) {
        this.lows = lows;
        this.highs = highs;
    }

    static KeySet of(KeyRange range) {
        return range.isEmpty() ? EMPTY : new KeySet(new long[] {range.low()}, new long[] {range.high()});
    }

    /** Returns the union of any ranges. Their ends can be sorted apart, since a gap is a gap whoever borders it. */
    public static KeySet of(List<KeyRange> ranges) {
        long[] lows = new long[ranges.size()];
        long[] highs = new long[ranges.size()];
        int count = 0;
        for (KeyRange range : ranges) {
            if (!range.isEmpty()) {
                lows[count] = range.low();
                highs[count++] = range.high();
            }
        }
        Arrays.sort(lows, 0, count);
        Arrays.sort(highs, 0, count);
        int merged = 0;
        for (int at = 0; at < count; at++) {
            if (merged == 0 || (lows[at] > highs[merged - 1] && lows[at] - 1 > highs[merged - 1])) {
                lows[merged++] = lows[at];
            }
            highs[merged - 1] = highs[at];
        }
        return new KeySet(Arrays.copyOf(lows, merged), Arrays.copyOf(highs, merged));
    }

    static KeySet union(List<KeySet> sets) {
        List<KeyRange> ranges = new ArrayList<>();
        for (KeySet set : sets) {
            for (int at = 0; at < set.rangeCount(); at++) {
                ranges.add(set.range(at));
            }
        }
        return of(ranges);
    }

    static KeySet intersection(List<KeySet> sets, KeyWidth width) {
        KeyRange common = KeyRange.all(width);
        for (KeySet set : sets) {
            if (set.rangeCount() != 1) {
                List<KeySet> outside = new ArrayList<>();
                sets.forEach(each -> outside.add(each.complement(width)));
                return union(outside).complement(width);
            }
            common = common.intersect(set.range(0));
        }
        return of(common);
    }

    KeySet complement(KeyWidth width) {
        List<KeyRange> gaps = new ArrayList<>();
        long next = width.minKey();
        for (int at = 0; at < lows.length; at++) {
            if (lows[at] > next) {
                gaps.add(new KeyRange(next, lows[at] - 1));
            }
            if (highs[at] == width.maxKey()) {
                return of(gaps);
            }
            next = highs[at] + 1;
        }
        gaps.add(new KeyRange(next, width.maxKey()));
        return of(gaps);
    }

    public int rangeCount() {
        return lows.length;
    }

    public KeyRange range(int at) {
        return new KeyRange(lows[at], highs[at]);
    }

    /** Whether it has any key from {@code low} to {@code high}. */
    public boolean overlaps(long low, long high) {
        int at = firstEndingFrom(low);
        return low <= high && at < lows.length && lows[at] <= high;
    }

    /** Whether it has all keys from {@code low} to {@code high}. */
    public boolean covers(long low, long high) {
        int at = firstEndingFrom(high);
        return low > high || (at < lows.length && lows[at] <= low);
    }

    private int firstEndingFrom(long key) {
        if (highs.length == 1) {
            return key <= highs[0] ? 0 : 1;
        }
        int at = Arrays.binarySearch(highs, key);
        return at < 0 ? ~at : at;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KeySet set && Arrays.equals(lows, set.lows) && Arrays.equals(highs, set.highs);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(lows) + Arrays.hashCode(highs);
    }

    boolean isAll(KeyWidth width) {
        return lows.length == 1 && lows[0] == width.minKey() && highs[0] == width.maxKey();
    }

    long low(int at) {
        return lows[at];
    }

    long high(int at) {
        return highs[at];
    }

    /** Returns the fastest test for this set's keys. Threads may race to make it, and all make the same. */
    public KeyTest test() {
        KeyTest made = test;
        if (made == null) {
            made = KeyTest.of(this);
            test = made;
        }
        return made;
    }
}
