package dev.fissure.internal.explore.question;

import java.sql.SQLException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The selected rows in each bin.
 *
 * @param outside the rows whose value is in no bin, infinities and NaN among them
 */
@SuppressWarnings("ArrayRecordComponent") // It is only written as JSON.
record Histogram(double start, double step, long[] counts, long outside, long nulls) {
    static final int MAX_GROUPS = 4096;

    static Histogram of(Bins bins, Extent extent, Selection selection, Round round) throws SQLException {
        // Where the whole column makes few groups, one statement counts the rows outside the axis too.
        boolean whole = extent.steps(bins) <= MAX_GROUPS + 1;
        // A few integers are counted sooner than each row's bin is computed. A filter may reach a copy, which skips
        // the pieces that lie in one bin.
        boolean byValue = whole && selection.conditions().isEmpty() && extent.hasFewIntegers(bins.field());
        String key = byValue ? bins.field().sql() : bins.key();
        long[] counts = new long[bins.count()];
        long[] rest = new long[2];
        round.forEachRow(
                (whole ? selection : bins.within(selection)).select(key + ", count(*)") + " GROUP BY 1", row -> {
                    int bin = bins.binOf(byValue ? Math.floor(row.getDouble(1) / bins.step()) : row.getDouble(1));
                    if (row.wasNull()) {
                        rest[1] += row.getLong(2);
                    } else if (bin < 0) {
                        rest[0] += row.getLong(2);
                    } else {
                        counts[bin] += row.getLong(2);
                    }
                });
        if (!whole) {
            round.forEachRow(selection.select("count(" + bins.field().sql() + "), count(*)"), row -> {
                rest[0] = row.getLong(1) - Arrays.stream(counts).sum();
                rest[1] = row.getLong(2) - row.getLong(1);
            });
        }
        round.counted(selection, Arrays.stream(counts).sum() + rest[0] + rest[1]);
        return new Histogram(bins.edge(0), bins.step(), counts, rest[0], rest[1]);
    }

    /** Adds this histogram's bins up into wider ones. Returns null unless it has all values, and each bin lies in one of those. */
    @Nullable
    Histogram merged(Bins own, Bins wider) {
        double ratio = wider.step() / step;
        if (outside > 0 || wider.step() % step != 0 || ratio > MAX_GROUPS) {
            return null;
        }
        long[] sums = new long[wider.count()];
        long rest = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            long target = Math.floorDiv(own.first() + bin, (long) ratio) - wider.first();
            if (target >= 0 && target < sums.length) {
                sums[(int) target] += counts[bin];
            } else {
                rest += counts[bin];
            }
        }
        return new Histogram(wider.edge(0), wider.step(), sums, rest, nulls);
    }
}
