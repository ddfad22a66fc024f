package dev.fissure.internal.index;

import dev.fissure.internal.key.KeyRange;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The keys at one end of a range, with their number of rows. It is how an index answers questions of order.
 *
 * <p>{@link #find} looks for the bound by counting, so it works under every strategy, and cracks just where the next such
 * question will look. It gallops along a sample until it has enough rows, and then closes in.
 */
public record LeadingRange(KeyRange keys, long rows) {
    /** So many more rows than were wanted are cheaper to fetch than to narrow down. */
    private static final int SPARE_ROWS = 24;

    private static final int MOST_COUNTS = 96;

    /** Counts a range's rows, or returns a negative number if the search has cost enough. */
    interface Counter {
        long count(KeyRange keys);
    }

    /** Returns null if the range has fewer rows than are wanted, or if the counter gave up before enough were found. */
    static @Nullable LeadingRange find(
            KeyRange range, long wanted, boolean descending, long[] sample, Counter counter) {
        return new Search(range, wanted, descending, counter).run(sample);
    }

    /** Bounds are unsigned distances from the range's start. Too few rows are within {@code near}, enough within {@code far}. */
    private static final class Search {
        private final KeyRange range;
        private final long wanted;
        private final boolean descending;
        private final Counter counter;
        private long near;
        private long nearRows;
        private long far;
        private long farRows;

        Search(KeyRange range, long wanted, boolean descending, Counter counter) {
            this.range = range;
            this.wanted = wanted;
            this.descending = descending;
            this.counter = counter;
        }

        @Nullable
        LeadingRange run(long[] sample) {
            long width = range.high() - range.low();
            int found = Arrays.binarySearch(sample, descending ? range.high() : range.low());
            int next = found >= 0 ? found : -found - (descending ? 2 : 1);
            for (int step = 1; farRows == 0; next += descending ? -step : step, step *= 2) {
                boolean sampled = next >= 0 && next < sample.length && range.contains(sample[next]);
                long distance =
                        !sampled ? width : descending ? range.high() - sample[next] : sample[next] - range.low();
                if (!probe(distance) || (farRows == 0 && distance == width)) {
                    return null;
                }
            }
            closeIn(
                    sample.length < 2
                            ? 1
                            : 1 + Long.divideUnsigned(sample[sample.length - 1] - sample[0], sample.length));
            return new LeadingRange(within(far), farRows);
        }

        /** Interpolates, which suits even keys, in turn with growing jumps back, which cross no more than the keys do. */
        private void closeIn(long firstJump) {
            long jump = firstJump;
            for (int counts = 0; counts < MOST_COUNTS && farRows > 2 * wanted + SPARE_ROWS; counts++) {
                long half = (far - near) >>> 1;
                if (half == 0) {
                    return;
                }
                long distance;
                if (counts % 2 == 0) {
                    double share = (1.5 * wanted + SPARE_ROWS / 2.0 - nearRows) / (farRows - nearRows);
                    distance = near + Math.max(1, Math.min(half, (long) (2.0 * half * share)));
                } else {
                    distance = far - Math.max(1, Math.min(half, jump));
                    jump = 2 * Math.min(Math.max(1, jump), Long.MAX_VALUE / 2);
                }
                if (!probe(distance)) {
                    return;
                }
            }
        }

        private boolean probe(long distance) {
            long rows = counter.count(within(distance));
            if (rows >= wanted) {
                far = distance;
                farRows = rows;
            } else if (rows >= 0) {
                near = distance;
                nearRows = rows;
            }
            return rows >= 0;
        }

        private KeyRange within(long distance) {
            return descending
                    ? new KeyRange(range.high() - distance, range.high())
                    : new KeyRange(range.low(), range.low() + distance);
        }
    }
}
