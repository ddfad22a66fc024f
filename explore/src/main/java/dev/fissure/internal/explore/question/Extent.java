package dev.fissure.internal.explore.question;

import java.sql.SQLException;

/**
 * Where a column's values lie on its axis.
 *
 * @param finite whether all values but NULL are between {@code least} and {@code greatest}
 */
record Extent(double least, double greatest, boolean finite) {
    private static final int FEW_INTEGERS = 1 << 13;

    static Extent of(Field field, Selection all, Round round) throws SQLException {
        Extent extent = measure(field, all, round);
        if (extent.least > -Bins.FURTHEST && extent.greatest < Bins.FURTHEST) {
            return extent;
        }
        Extent inner = measure(
                field, all.and(field.sql() + " > " + -Bins.FURTHEST).and(field.sql() + " < " + Bins.FURTHEST), round);
        return new Extent(inner.least, inner.greatest, false);
    }

    /** Returns about how many bins of this width it would take to hold all values but NULL. */
    double steps(Bins bins) {
        return finite ? (greatest - least) / bins.step() + 1 : Double.POSITIVE_INFINITY;
    }

    /** Whether the column has at most some thousands of values, all of which fit an int. */
    boolean hasFewIntegers(Field field) {
        return field.kind() == Field.Kind.INTEGER
                && greatest - least < FEW_INTEGERS
                && Math.max(-least, greatest) <= Integer.MAX_VALUE;
    }

    private static Extent measure(Field field, Selection selection, Round round) throws SQLException {
        double[] ends = new double[2];
        round.forEachRow(
                selection.select(
                        field.position("min(" + field.sql() + ")") + ", " + field.position("max(" + field.sql() + ")")),
                row -> {
                    ends[0] = row.getDouble(1);
                    ends[1] = row.getDouble(2);
                });
        // A BIGINT may have been rounded inwards.
        boolean rounded = field.kind() == Field.Kind.INTEGER && Math.max(-ends[0], ends[1]) > 0x1p53;
        return rounded
                ? new Extent(Math.nextDown(ends[0]), Math.nextUp(ends[1]), true)
                : new Extent(ends[0], ends[1], true);
    }
}
