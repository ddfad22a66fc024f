package dev.fissure.internal.explore.question;

import java.sql.SQLException;

/** The selected rows in each cell of a map, row by row from the lowest. */
@SuppressWarnings("ArrayRecordComponent") // It is only written as JSON.
record Density(Side x, Side y, int[] counts) {
    record Side(double start, double step, int count) {
        Side(Bins bins) {
            this(bins.edge(0), bins.step(), bins.count());
        }
    }

    static Density of(Bins x, Bins y, Selection selection, Round round) throws SQLException {
        int[] counts = new int[x.count() * y.count()];
        round.forEachRow(
                y.within(x.within(selection)).select(x.key() + ", " + y.key() + ", count(*)") + " GROUP BY 1, 2",
                row -> {
                    int column = x.binOf(row.getDouble(1));
                    int line = y.binOf(row.getDouble(2));
                    if (column >= 0 && line >= 0) {
                        counts[line * x.count() + column] += row.getInt(3);
                    }
                });
        return new Density(new Side(x), new Side(y), counts);
    }
}
