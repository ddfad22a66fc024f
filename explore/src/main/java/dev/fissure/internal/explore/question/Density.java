package dev.fissure.internal.explore.question;

import java.sql.ResultSet;
import java.sql.SQLException;

/** The selected rows in each cell of a map, row by row from the lowest. */
@SuppressWarnings("ArrayRecordComponent") // It is only written as JSON.
record Density(Side x, Side y, int[] counts) {
    private static final int MAX_GROUPS = 1 << 19;

    record Side(double start, double step, int count) {
        Side(Bins bins) {
            this(bins.edge(0), bins.step(), bins.count());
        }
    }

    static Density of(Bins x, Bins y, Selection selection, Round round) throws SQLException {
        return count(x, y, y.within(x.within(selection)), round);
    }

    /** Counts all rows. If those off the map make few groups, that is quicker than to filter them out or to crack. */
    static Density ofAll(Bins x, Extent across, Bins y, Extent up, Selection all, Round round) throws SQLException {
        return across.steps(x) * up.steps(y) <= MAX_GROUPS ? count(x, y, all, round) : of(x, y, all, round);
    }

    private static Density count(Bins x, Bins y, Selection selection, Round round) throws SQLException {
        int[] counts = new int[x.count() * y.count()];
        round.forEachRow(selection.select(x.key() + ", " + y.key() + ", count(*)") + " GROUP BY 1, 2", row -> {
            int column = binOf(x, row, 1);
            int line = binOf(y, row, 2);
            if (column >= 0 && line >= 0) {
                counts[line * x.count() + column] += row.getInt(3);
            }
        });
        return new Density(new Side(x), new Side(y), counts);
    }

    private static int binOf(Bins bins, ResultSet row, int output) throws SQLException {
        double key = row.getDouble(output);
        return row.wasNull() ? -1 : bins.binOf(key);
    }
}
